import { expect } from 'chai';
import {
  convert,
  extend,
  field,
  invariant,
  listOf,
  mapOf,
  nested,
  nullable,
  observable,
  readonly,
  setOf,
  typed,
  validate,
  writeOnly,
} from 'descry';
import { z } from 'zod';
import {
  classWith,
  expectCode,
  expectMisuse,
  hear,
  issuesThrownBy,
  positive,
  thingWith,
  thrownBy,
} from '../../support/helpers.js';

const holding = (value, ...layers) =>
  thingWith({ all: field({ factory: () => value }, observable, ...layers) });
const short = validate(all => [...all].length <= 2, 'is too long');

for (const place of ['above', 'beneath']) {
  const stacked = (other, layer) => (place === 'above' ? [other, layer] : [layer, other]);

  describe(`a change in place, with a layer ${place} the collection`, () => {
    it('is undone, unheard, when a validator refuses the whole', () => {
      const thing = holding([1, 2], ...stacked(short, listOf()));
      const heard = hear(thing, 'all');
      expect(() => thing.all.push(3)).to.throw('Thing.all is too long');
      expect([thing.all, heard]).to.deep.equal([[1, 2], []]);
    });

    it('leaves what a converter makes in the same array, and converts no item twice', () => {
      const sorted = convert(all => all.toSorted((a, b) => a - b));
      const thing = holding([3, 1], ...stacked(sorted, listOf(convert(n => n * 10))));
      const { all } = thing;
      const heard = hear(thing, 'all');
      all.push(2);
      expect(thing.all).to.equal(all).and.deep.equal([10, 20, 30]);
      expect(heard).to.have.length(1);
    });

    it('leaves a Set in the order that a converter gives it', () => {
      const sorted = convert(all => new Set([...all].toSorted().slice(0, 3)));
      const { all } = holding([1, 3, 4], ...stacked(sorted, setOf()));
      all.add(2);
      expect([...all]).to.deep.equal([1, 2, 3]);
    });

    it('meets a schema, and stays live after it', () => {
      const thing = holding(
        [1],
        ...stacked(validate(z.array(z.number()).max(2)), listOf(positive)),
      );
      const { all } = thing;
      all.push(2);
      expect(issuesThrownBy(() => all.push(3))[0].message).to.match(/Too big/);
      expect(() => (all[0] = 0)).to.throw('must be positive');
      expect(thing.all).to.equal(all).and.deep.equal([1, 2]);
    });

    it('does not restart a loop over a Map that a schema copies', () => {
      const schema = validate(z.map(z.string(), z.number()));
      const { all } = holding(new Map(Object.entries({ a: 1, b: 2 })), ...stacked(schema, mapOf()));
      let turns = 0;
      for (const [key, n] of all) {
        expect(++turns).to.be.at.most(2);
        all.set(key, n + 1);
      }
      expect(Object.fromEntries(all)).to.deep.equal({ a: 2, b: 3 });
    });

    it('is refused by readonly', () => {
      const { all } = holding([1], ...stacked(readonly, listOf()));
      expectCode(() => all.push(2), 'readonly');
      expectCode(() => (all.length = 0), 'readonly');
      expect(all).to.deep.equal([1]);
    });

    it('is not quoted in an error where writeOnly hides it', () => {
      const thing = thingWith({ all: field(...stacked(writeOnly, mapOf(positive))) });
      expect(thrownBy(() => (thing.all = { secret: 0 })).message).to.equal(
        'Thing.all is not valid',
      );
    });
  });
}

describe('a collection among other layers', () => {
  it('checks an item that a converter above it adds', () => {
    const total = convert(all => (all.length === 2 ? [...all, all[0] - all[1]] : all));
    const { all } = holding([2], total, listOf(positive));
    expect(() => all.push(2)).to.throw('Thing.all.2 must be positive');
    all.push(1);
    expect(all).to.deep.equal([2, 1, 1]);
  });

  it('gives way to a value of another kind that a converter beneath it makes', () => {
    const thing = holding(
      [1],
      listOf(),
      convert(all => (all.length > 0 ? all : null)),
    );
    thing.all.pop();
    expect(thing.all).to.equal(null);
  });

  it('is live inside nullable, until null replaces it', () => {
    const thing = holding(null, nullable(listOf(positive)));
    thing.all = [1];
    const { all } = thing;
    expect(() => all.push(0)).to.throw('must be positive');
    thing.all = null;
    all.push(0);
    expect(thing.all).to.equal(null);
  });

  it('meets the layers that a subclass adds, for that subclass alone', () => {
    const Base = classWith({ all: field({ factory: () => [1, 2] }, listOf(positive)) });
    class Sub extends Base {}
    const { all } = new Sub();
    extend(Sub.prototype, 'all', short);
    expect(() => all.push(3)).to.throw('Sub.all is too long');
    expect(() => (all[0] = 0)).to.throw('must be positive');
    expect(new Base().all.push(3)).to.equal(3);
  });

  it('meets the item layers of both classes where a subclass adds a listOf', () => {
    class Sub extends classWith({ all: field({ factory: () => [] }, listOf(typed(Number))) }) {}
    extend(Sub.prototype, 'all', listOf(positive));
    const sub = new Sub();
    const { all } = sub;
    all.push(1);
    expect(() => all.push('2')).to.throw('Sub.all.1 must be a number');
    expect(() => all.push(0)).to.throw('Sub.all.1 must be positive');
    expect(sub.all).to.equal(all).and.deep.equal([1]);
  });

  it('is held to the invariants that name it', () => {
    const Thing = classWith({
      all: field({ factory: () => ({ a: 1, b: 2 }) }, mapOf()),
      main: field({ default: 'a' }),
    });
    invariant(
      Thing.prototype,
      ['all', 'main'],
      self => self.all.has(self.main),
      'lacks its main entry',
    );
    const { all } = new Thing();
    expect(() => all.delete('a')).to.throw('lacks its main entry');
    expect(() => all.clear()).to.throw('lacks its main entry');
    expect([...all.keys()]).to.deep.equal(['a', 'b']);
  });
});

describe('an item layer', () => {
  it('is given the object', () => {
    const thing = holding([], listOf(convert((_, self) => self)));
    thing.all.push(1);
    expect(thing.all[0]).to.equal(thing);
  });

  it('reads nothing before it has passed an item on, and that item afterwards', () => {
    const seen = [];
    const spy = base =>
      base.setter((self, value) => {
        seen.push(base.get(self));
        base.set(self, value);
        seen.push(base.get(self));
      });
    holding([], listOf(spy)).all.push(1, 2);
    expect(seen).to.deep.equal([undefined, 1, undefined, 2]);
  });

  it('finds each item unset, so that readonly lets it pass', () => {
    const { all } = holding([1], listOf(readonly));
    all[0] = 2;
    expect(all).to.deep.equal([2]);
  });

  it('must pass something on', () => {
    const { all } = holding(
      [],
      listOf(base => base.setter(() => {})),
    );
    expectMisuse(() => all.push(1), /Thing.all has an item layer that passed nothing on/);
  });

  it('may change the collection that it guards', () => {
    const last = convert((tag, self) => (self.all.delete(tag.trim()), tag.trim()));
    const thing = holding([], setOf(last));
    thing.all.add('a').add('b');
    const heard = hear(thing, 'all');
    thing.all.add(' a');
    expect([...thing.all]).to.deep.equal(['b', 'a']);
    expect(heard).to.have.length(1);
  });

  it('gives up at once on an item that contains itself', () => {
    const Tree = classWith({ all: field({ factory: () => [] }, listOf(nested(() => Tree))) });
    const loop = { all: [] };
    loop.all.push(loop, loop);
    expect(issuesThrownBy(() => new Tree().all.push(loop))).to.have.length(1);
  });
});
