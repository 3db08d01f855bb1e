import { inspect } from 'node:util';
import { expect } from 'chai';
import {
  alias,
  assign,
  attributesOf,
  computed,
  create,
  define,
  del,
  effect,
  extend,
  field,
  invariant,
  issuesOf,
  listOf,
  model,
  nested,
  observable,
  readonly,
  readonlyView,
  replace,
  required,
  restore,
  serialize,
  toObject,
  transient,
  writeOnly,
} from 'descry';
import cloneDeep from 'lodash/cloneDeep.js';
import { reactive } from 'vue';
import { classWith, expectCode, expectMisuse, hear, positive } from '../../support/helpers.js';

const enumerable = { enumerable: true };
const baseClass = () =>
  classWith({
    id: field(readonly, alias('_id')),
    size: field({ default: 1 }, positive, observable),
    note: field(transient),
    tags: field({ factory: () => [] }, listOf()),
    password: field(writeOnly),
    twice: computed(self => self.size * 2),
  });
const Thing = model(baseClass(), enumerable);

/** A spread has the keys of `toObject`, and no storage. */
function expectShown(thing, values) {
  expect({ ...thing })
    .to.deep.equal(values)
    .and.deep.equal(toObject(thing));
  expect(Object.getOwnPropertySymbols({ ...thing })).to.deep.equal([]);
}

describe('an enumerable model', () => {
  it('shows the readable fields that have a value, however it was made', () => {
    const values = { id: 7, size: 2, tags: ['a'] };
    const made = create(Thing, { _id: 7, size: 2, tags: ['a'], password: 'x' });
    for (const thing of [
      made,
      Object.assign(new Thing(), values),
      assign(new Thing(), values),
      replace(new Thing(), values),
      replace(made),
      cloneDeep(made),
      create(Thing, { ...made }),
    ])
      expectShown(thing, values);
    expectShown(new Thing(), { size: 1, tags: [] });
  });

  it('gains and loses a key with the value', () => {
    const thing = new Thing();
    thing.note = 'a';
    expect(Object.hasOwn(thing, 'note')).to.equal(true);
    del(thing, 'note');
    del(thing, 'size');
    expect(Object.hasOwn(thing, 'note')).to.equal(false);
    expect(() => assign(thing, { note: 'b', size: 0 })).to.throw('must be positive');
    expect(issuesOf(thing, { note: 'c' })).to.deep.equal([]);
    expectShown(thing, { size: 1, tags: [] });
  });

  it('has the key by the time that an effect runs', () => {
    const thing = new Thing();
    const seen = [];
    effect(() => void seen.push([thing.note, Object.hasOwn(thing, 'note')]));
    thing.note = 'a';
    expect(seen).to.deep.equal([
      [undefined, false],
      ['a', true],
    ]);
  });

  it('is no dependency of the effect that makes it', () => {
    const made = [];
    effect(() => void made.push(new Thing()));
    made[0].note = 'a';
    expect(made).to.have.length(1);
  });

  it('can be spread after it was loaded by a tag', () => {
    const { thing } = create(classWith({ thing: field(nested('type', { 1: Thing })) }), {
      thing: { type: 1, id: 7 },
    });
    expect(create(Thing, { ...thing }).id).to.equal(7);
  });

  it('is checked, heard, saved and logged as any model is', () => {
    const thing = create(Thing, { id: 7 });
    const [heard, saved] = [hear(thing, 'size'), serialize(thing)];
    expect(() => (thing.size = 0)).to.throw('Thing.size must be positive');
    expectCode(() => (thing.id = 8), 'readonly');
    thing.size = 2;
    thing.tags.push('a');
    expect(JSON.stringify(thing)).to.equal('{"_id":7,"size":2,"tags":["a"]}');
    expect(inspect(thing)).to.equal("Thing { id: 7, size: 2, tags: [ 'a' ] }");
    expect(thing.twice).to.equal(4);
    expect(restore(thing, saved)).to.deep.equal(create(Thing, saved));
    expect(heard).to.deep.equal([
      [1, 2],
      [2, 1],
    ]);
    expect(attributesOf(thing).map(({ name }) => name)).to.deep.equal(
      attributesOf(Thing.prototype).map(({ name }) => name),
    );
  });

  it('meets later extensions and invariants, of its class and of one instance', () => {
    const Late = model(baseClass(), enumerable);
    const [thing, other] = [new Late(), new Late()];
    extend(Late.prototype, 'size', base => ({ get: self => base.get(self) * 10 }));
    invariant(Late.prototype, ['size'], self => self.size < 50, 'is too large');
    const undo = extend(thing, 'size', base => ({ get: self => base.get(self) + 1 }));
    expect([{ ...thing }.size, { ...other }.size]).to.deep.equal([11, 10]);
    expect(() => assign(other, { size: 5 })).to.throw('is too large');
    undo();
    expect({ ...thing }.size).to.equal(10);
  });

  it("leaves an instance's extension in place when the value goes", () => {
    const thing = create(Thing, { note: 'a' });
    extend(thing, 'note', base => ({ get: self => base.get(self) ?? 'none' }));
    del(thing, 'note');
    expect(thing.note).to.equal('none');
  });

  it('passes the option on to subclasses, which may override fields or turn it off', () => {
    const Sub = model(classWith({ size: field({ default: 5 }), name: field(required) }, Thing));
    expectShown(create(Sub, { name: 'a' }), { size: 5, tags: [], name: 'a' });
    expect(
      Object.keys(create(model(class extends Thing {}, { enumerable: false }), { id: 1 })),
    ).to.deep.equal([]);
    class Native extends Thing {
      get note() {
        return super.note;
      }
      set note(value) {
        super.note = value;
      }
    }
    expectShown(Object.assign(new Native(), { note: 'a' }), { size: 1, tags: [] });
  });

  it('leaves other classes with the same base, and prototypes, as they are', () => {
    const Base = baseClass();
    const Shown = model(Base, enumerable);
    expect(Object.keys(create(Shown, { id: 1 }))).to.include('id');
    const plain = Object.assign(new Base(), { id: 1 });
    Shown.prototype.note = 'shared';
    expect([Object.keys(plain), Object.keys(Shown.prototype)]).to.deep.equal([[], []]);
    expect(plain).not.to.deep.equal(new Base());
  });

  it('shows a class field that it has adopted, nested models, and a field that is defined later', () => {
    const Owner = model(
      classWith(
        { n: field(positive), thing: field(nested(Thing)) },
        class {
          n = 3;
        },
      ),
      enumerable,
    );
    expect({ ...create(Owner, { thing: {} }).thing }).to.deep.equal({ size: 1, tags: [] });
    define(Owner.prototype, { late: field({ default: 0 }) });
    expectShown(new Owner(), { n: 3, late: 0 });
  });

  it('is seen through views, Proxies and freezing', () => {
    const thing = new Thing();
    reactive(thing).note = 'a';
    for (const wrap of [readonlyView, reactive, Object.freeze])
      expect({ ...wrap(thing) }).to.deep.equal({ size: 1, tags: [], note: 'a' });
    expectCode(() => (thing.note = 'b'), 'readonly');
  });

  it('refuses bad options, and can be the callback of map', () => {
    expectMisuse(() => model({ enumerble: true }), /options among enumerable/);
    expectMisuse(() => model(class {}, { enumerable: 1 }), /enumerable to be of type boolean/);
    expect([baseClass()].map(model)[0].name).to.equal('Thing');
  });
});
