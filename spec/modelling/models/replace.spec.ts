import { inspect } from 'node:util';
import { expect } from 'chai';
import {
  cached,
  convert,
  create,
  define,
  extend,
  field,
  invariant,
  masking,
  observable,
  readonly,
  replace,
  writeOnly,
} from 'descry';
import { classWith, hear, issuesThrownBy, positive, thingWith } from '../../support/helpers.js';

describe('replace', () => {
  it('changes a readonly field on the copy, runs no converter twice and carries no stale cache', () => {
    const Thing = classWith({
      id: field(readonly, observable),
      n: field(convert(n => n + 1)),
      preset: field(
        { default: 0 },
        convert(n => n + 1),
      ),
      a: cached(self => self.id),
      b: masking(self => self.id),
    });
    const original = create(Thing, { id: 1, n: 0 });
    const heard = hear(original, 'id');
    expect([original.a, original.b]).to.deep.equal([1, 1]);
    const copy = replace(original, { id: 2 });
    expect([copy.id, copy.n, copy.preset, copy.a, copy.b]).to.deep.equal([2, 1, 1, 2, 2]);
    expect([original.id, heard]).to.deep.equal([1, []]);
  });

  it('runs no constructor, so the copy lacks #private members', () => {
    class Counted {
      #secret = 1;
      plain = [];
      static has(object) {
        return #secret in object && object.#secret === 1;
      }
    }
    const original = new Counted();
    const copy = replace(original);
    expect(copy).to.be.instanceOf(Counted);
    expect(copy.plain).to.equal(original.plain);
    expect(Counted.has(copy)).to.equal(false);
  });

  it("shares a factory's value with the original, even a frozen one, and is not frozen", () => {
    const original = Object.freeze(
      Object.assign(thingWith({ list: field({ factory: () => [] }), n: field() }), {
        n: 1,
        plain: 1,
      }),
    );
    const copy = replace(original, { n: 2, plain: 2 });
    expect(copy.list).to.equal(original.list);
    expect([copy.n, copy.plain, Object.isFrozen(copy)]).to.deep.equal([2, 2, false]);
  });

  it('carries a write-only value, still concealed', () => {
    let reveal;
    const thing = Object.assign(
      thingWith({ pin: field(writeOnly, base => ((reveal = base.get), base)) }),
      { pin: 4321 },
    );
    const copy = replace(thing);
    expect(reveal(copy)).to.equal(4321);
    expect(inspect(copy)).not.to.include('4321');
  });

  it("leaves behind the original's own extensions, and keeps its own definitions", () => {
    const original = define(Object.assign(thingWith({ x: field() }), { plain: 1 }), {
      own: field(),
    });
    for (const name of ['x', 'plain']) extend(original, name, positive);
    const copy = replace(original, { x: -1, plain: -1, own: 3 });
    expect([copy.x, copy.plain, copy.own, original.plain, original.own]).to.deep.equal([
      -1,
      -1,
      3,
      1,
      undefined,
    ]);
  });

  it('validates the changes, and checks the copy', () => {
    const Thing = classWith({ n: field(positive) });
    invariant(Thing.prototype, ['n'], self => self.n < 9, 'too big');
    for (const changes of [{ n: 0 }, { n: 9 }, { m: 1 }])
      expect(issuesThrownBy(() => replace(new Thing(), changes))).to.have.length(1);
  });
});
