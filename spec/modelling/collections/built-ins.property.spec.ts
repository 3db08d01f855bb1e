// Each live collection is held against the built-in one, over random series of calls.

import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import {
  assign,
  computed,
  field,
  issuesOf,
  listOf,
  mapOf,
  observable,
  setOf,
  validate,
  ValidationError,
} from 'descry';
import fc from 'fast-check';
// A copy of its own: an error in `push` or its like leaves Vue's scheduler stuck for good.
import { reactive } from 'vue/dist/vue.runtime.esm-browser.prod.js';
import { hear, thingWith, thrownBy } from '../../support/helpers.js';

const BAD = -1;
const MOST = 6;
const good = validate(n => n !== BAD, 'is bad');
const short = validate(all => (all.length ?? all.size) <= MOST, 'is too long');

const item = fc.constantFrom(BAD, 0, 1, 2, 3, 4, 5, 6, 7, undefined);
const items = fc.array(item, { maxLength: 3 });
const index = fc.nat(7);
const position = fc.oneof(
  fc.integer({ min: -8, max: 8 }),
  fc.constantFrom(undefined, NaN, 1.5, '1', Infinity),
);
const positions = maxLength => fc.array(position, { maxLength });
const key = fc.constantFrom('a', 'b', 'c', 'd', 'e', 'f', '1', '__proto__');
const call = (name, args = fc.constant([])) => fc.tuple(fc.constant(name), args);

const operators = {
  index: (list, i, value) => (list[i] = value),
  length: (list, length) => (list.length = length),
  remove: (list, i) => delete list[i],
};
const arrayMethod = fc.oneof(
  ...['pop', 'shift', 'reverse', 'sort'].map(name => call(name)),
  call('push', items),
  call('unshift', items),
  call('splice', positions(2)),
  call(
    'splice',
    fc.tuple(position, position, items).map(args => args.flat()),
  ),
  call(
    'fill',
    fc.tuple(item, positions(2)).map(args => args.flat()),
  ),
  call('copyWithin', positions(3)),
  call('slice', positions(2)),
  call('includes', fc.tuple(item.filter(n => n !== BAD))),
);
const arrayCall = fc.oneof(
  { arbitrary: arrayMethod, weight: 3 },
  call('index', fc.tuple(index, item)),
  call('length', fc.tuple(index)),
  call('remove', fc.tuple(index)),
);
const keyedCall = (insert, key) =>
  fc.oneof(
    { arbitrary: insert, weight: 8 },
    { arbitrary: call('delete', fc.tuple(key)), weight: 4 },
    call('has', fc.tuple(key)),
    call('clear'),
  );

/** What a call returns. The collection itself is named, so that two of them compare equal. */
function perform(collection, [name, args]) {
  const result = operators[name] ? operators[name](collection, ...args) : collection[name](...args);
  return result === collection ? 'itself' : result;
}

/** Shows order and holes, which deep equality overlooks. */
const contentOf = all =>
  Array.isArray(all) ? [all.length, Object.entries(all)] : [all.size, [...all.entries()]];

const holds = (arbitrary, predicate) =>
  fc.assert(fc.property(fc.array(arbitrary, { maxLength: 25, size: 'max' }), predicate), {
    seed: 1,
    numRuns: 150,
  });

const kinds = [
  ['array', listOf, () => [], arrayCall],
  ['Set', setOf, () => new Set(), keyedCall(call('add', fc.tuple(item)), item)],
  ['Map', mapOf, () => new Map(), keyedCall(call('set', fc.tuple(key, item)), key)],
];

for (const [kind, collectionOf, empty, anyCall] of kinds) {
  describe(`a live ${kind}, beside the built-in one`, () => {
    const make = () =>
      thingWith({
        all: field({ factory: empty }, observable, short, collectionOf(good)),
        content: computed(self => contentOf(self.all)),
        script: field(validate(script => script())),
      });

    /** Makes the call on both, and gives what the built-in one should now be. */
    function step(live, builtIn, one) {
      const next = structuredClone(builtIn);
      const result = perform(next, one);
      const [name, args] = one;
      const given = {
        push: args,
        unshift: args,
        splice: args.slice(2),
        fill: [args[0]],
        add: args,
        set: args,
        index: args,
      };
      if (given[name]?.includes(BAD) || contentOf(next)[0] > MOST) {
        expect(thrownBy(() => perform(live, one))).to.be.instanceOf(ValidationError);
        return builtIn;
      }
      expect(perform(live, one)).to.deep.equal(result);
      return next;
    }

    for (const [way, wrap] of [
      ['directly', all => all],
      ['through Vue', reactive],
    ]) {
      it(`gives the same results ${way}, and is heard once for each call that changes it`, () => {
        holds(anyCall, calls => {
          const thing = make();
          const heard = hear(thing, 'all');
          let builtIn = empty();
          for (const one of calls) {
            const before = builtIn;
            builtIn = step(wrap(thing.all), before, one);
            expect(contentOf(thing.all)).to.deep.equal(contentOf(builtIn));
            expect(thing.content).to.deep.equal(contentOf(builtIn));
            const changes = heard.splice(0).length;
            if (!isDeepStrictEqual(contentOf(before), contentOf(builtIn)))
              expect(changes).to.equal(1);
            else if (way === 'directly' || before === builtIn) expect(changes).to.equal(0);
          }
        });
      });
    }

    it('is put back as it was, order included, by each rollback', () => {
      const ending = fc.constantFrom('kept', 'refused', 'tried');
      holds(fc.tuple(ending, fc.array(anyCall, { maxLength: 5 })), rounds => {
        const thing = make();
        const live = thing.all;
        const heard = hear(thing, 'all');
        let builtIn = empty();
        for (const [end, calls] of rounds) {
          let next = builtIn;
          const script = () => {
            for (const one of calls) next = step(live, next, one);
            expect(thing.content).to.deep.equal(contentOf(next));
            return end !== 'refused';
          };
          if (end === 'tried') expect(issuesOf(thing, { script })).to.deep.equal([]);
          else if (end === 'refused')
            expect(() => assign(thing, { script })).to.throw(ValidationError);
          else {
            assign(thing, { script });
            builtIn = next;
          }
          expect(heard.splice(0).length).to.be.at.most(end === 'kept' ? 1 : 0);
          expect(contentOf(live)).to.deep.equal(contentOf(builtIn));
          expect(thing.content).to.deep.equal(contentOf(builtIn));
        }
      });
    });
  });
}

describe('a method borrowed from Array.prototype', () => {
  it('gives the same results on a live array, where the item layers allow no hole', () => {
    const isFine = ([, args]) => !args.includes(undefined);
    holds(arrayMethod.filter(isFine), calls => {
      const { all } = thingWith({
        all: field({ factory: () => [] }, listOf(validate(n => n !== undefined))),
      });
      const builtIn = [];
      for (const [name, args] of calls) {
        expect(Array.prototype[name].apply(all, args)).to.deep.equal(builtIn[name](...args));
        expect(contentOf(all)).to.deep.equal(contentOf(builtIn));
      }
    });
  });
});
