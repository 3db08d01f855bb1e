import { expect } from 'chai';
import {
  cached,
  compose,
  computed,
  del,
  extend,
  field,
  invariant,
  masking,
  notify,
  observable,
  property,
} from 'descry';
import { classWith, hear, thingWith } from '../../support/helpers.js';

const n = field({ default: 1 }, observable);

for (const [kind, cache] of Object.entries({ cached, masking })) {
  describe(`${kind} with dependsOn`, () => {
    it('follows an observable getter, and computed, to their own sources', () => {
      for (const twice of [
        compose(
          property(self => self.n * 2),
          observable,
        ),
        computed(self => self.n * 2),
      ]) {
        const thing = thingWith({
          n,
          twice,
          label: cache(self => `x${self.twice}`, { dependsOn: ['twice'] }),
        });
        thing.label;
        thing.n = 5;
        expect(thing.label).to.equal('x10');
      }
    });

    it('is reset by each write of an attribute that has no getter', () => {
      let secret = 1;
      const key = compose(
        property(undefined, (_, value) => void (secret = value)),
        observable,
      );
      const thing = thingWith({ key, hash: cache(() => -secret, { dependsOn: ['key'] }) });
      const heard = hear(thing, 'hash');
      thing.key = 2;
      expect(heard).to.deep.equal([[-1, -2]]);
    });

    it('stays fresh when its class gains a layer or an invariant', () => {
      const Thing = classWith({ n, twice: cache(self => self.n * 2, { dependsOn: ['n'] }) });
      const thing = new Thing();
      thing.twice;
      extend(Thing.prototype, 'twice', base => ({ get: self => base.get(self) }));
      thing.n = 5;
      expect(thing.twice).to.equal(10);
      invariant(Thing.prototype, ['twice'], () => true, 'holds');
      thing.n = 6;
      expect(thing.twice).to.equal(12);
    });

    it('follows the sources of a computed that it overrides', () => {
      const Base = classWith({ n, twice: computed(self => self.n * 2) });
      const sub = new (classWith(
        { twice: cache(self => Reflect.get(Base.prototype, 'twice', self) + 1) },
        Base,
      ))();
      Object.preventExtensions(Object.assign(sub, { n: 1 })).twice;
      sub.n = 2;
      expect(sub.twice).to.equal(5);
    });

    it('shares its result with a Proxy until a change is announced', () => {
      const thing = thingWith({
        list: field({ factory: () => [] }, observable),
        copy: cache(self => [...self.list], { dependsOn: ['list'] }),
      });
      const { copy } = thing;
      expect(new Proxy(thing, {}).copy).to.equal(copy);
      thing.list.push(1);
      notify(thing, 'list');
      expect(thing.copy).to.deep.equal([1]);
    });

    it('shares its result with a Proxy only while the sources on other objects hold', () => {
      const rate = thingWith({ n });
      const thing = thingWith({
        n: compose(
          property(() => rate.n),
          observable,
        ),
        list: cache(self => [self.n], { dependsOn: ['n'] }),
      });
      const { list } = thing;
      expect(new Proxy(thing, {}).list).to.equal(list);
      rate.n = 2;
      expect(new Proxy(thing, {}).list).to.deep.equal([2]);
    });

    it('is fresh through a Proxy after a notify on the object, and the other way round', () => {
      const thing = thingWith({
        list: field({ factory: () => [] }, observable),
        size: cache(self => self.list.length, { dependsOn: ['list'] }),
      });
      const proxy = new Proxy(thing, {});
      for (const [size, notified] of [thing, proxy, thing].entries()) {
        expect([thing.size, proxy.size]).to.deep.equal([size, size]);
        thing.list.push(1);
        notify(notified, 'list');
      }
    });
  });
}

describe('a value that is assigned to masking with dependsOn', () => {
  it('is heard, and lasts until a source changes or it is deleted', () => {
    const thing = thingWith({ n, twice: masking(self => self.n * 2, { dependsOn: ['n'] }) });
    const heard = hear(thing, 'twice');
    thing.twice = 7;
    thing.n = 2;
    thing.twice = 9;
    del(thing, 'twice');
    expect(heard).to.deep.equal([
      [2, 7],
      [7, 4],
      [4, 9],
      [9, 4],
    ]);
  });
});
