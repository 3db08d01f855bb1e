import { expect } from 'chai';
import {
  assign,
  batch,
  cached,
  computed,
  create,
  effect,
  field,
  observable,
  observe,
} from 'descry';
import { classWith, hear } from '../../support/helpers.js';

const Thing = classWith({
  n: field({ default: 0 }, observable),
  twice: computed(self => self.n * 2),
  kept: cached(self => self.twice, { dependsOn: ['twice'] }),
  last: computed(self => self.kept),
});

/** Calls `fn` with no stack left, and with a little more each time, until it has room. */
function atEndOfStack(fn, padding) {
  const descend = () => {
    try {
      descend();
    } catch {
      fn();
    }
  };
  Reflect.apply(descend, undefined, Array.from({ length: padding }));
}

const ACTIONS = {
  'a write': thing => thing.n++,
  'a batch': thing => batch(() => thing.n++),
  'an assign': thing => assign(thing, { n: thing.n + 1 }),
  'a create': () => create(Thing, { n: 1 }),
  'a derived read': thing => batch(() => (thing.n++, thing.last)),
  'a new effect': thing => effect(() => thing.last)(),
  'a new listener': thing => observe(thing, 'last', () => {})(),
};

describe('after a stack overflow', () => {
  // Mocha asks for whole traces, which are slow at this depth.
  const { stackTraceLimit } = Error;
  before(() => (Error.stackTraceLimit = 0));
  after(() => (Error.stackTraceLimit = stackTraceLimit));

  for (const [name, action] of Object.entries(ACTIONS)) {
    it(`in ${name}, reads are fresh, and listeners and effects are still called`, () => {
      for (let padding = 0; padding < 12; padding++) {
        const thing = new Thing();
        const seen = {};
        observe(thing, 'n', ({ value }) => (seen.field = value));
        observe(thing, 'twice', ({ value }) => (seen.derived = value));
        effect(() => (seen.direct = thing.n));
        effect(() => (seen.chained = thing.last));
        atEndOfStack(() => action(thing), padding);
        expect(thing.last).to.equal(thing.n * 2);
        thing.n = -1;
        expect(seen).to.deep.equal({ field: -1, derived: -2, direct: -1, chained: -2 });
      }
    });
  }

  it('in a getter, the error is not kept', () => {
    let depth = Infinity;
    const descend = n => (n === 0 ? 0 : descend(n - 1) + 1);
    const thing = new (classWith({ deep: computed(() => descend(depth)) }, Thing))();
    expect(() => thing.deep).to.throw(RangeError);
    depth = 3;
    const heard = hear(thing, 'n');
    thing.n = thing.deep;
    expect(heard).to.deep.equal([[0, 3]]);
  });
});

describe('a chain that is too long for the stack', () => {
  const Link = classWith({
    step: field({ default: 1 }),
    twice: computed(self => self.step + self.before.twice),
  });

  /** Each link is read as it is added, which takes no depth. */
  function chainFrom(first) {
    const chain = [first];
    while (chain.length < 30_000) {
      chain.push(Object.assign(new Link(), { before: chain.at(-1) }));
      chain.at(-1).twice;
    }
    return chain;
  }

  it('cannot be observed at its end, and can still be near its start', () => {
    const chain = chainFrom(new Thing());
    for (let i = 0; i < 2; i++) expect(() => hear(chain.at(-1), 'twice')).to.throw(RangeError);
    const heard = hear(chain[10], 'twice');
    chain[0].n = 1;
    expect(heard).to.deep.equal([[10, 12]]);
  });

  it('makes a write throw while it is observed, and leaves the other listeners working', () => {
    const chain = chainFrom(new Thing());
    const stops = chain.filter((_, i) => i % 500 === 0).map(link => effect(() => link.twice));
    const heard = hear(chain[10], 'twice');
    expect(() => (chain[1].step = 2)).to.throw(RangeError);
    for (const stop of stops.reverse()) stop();
    chain[1].step = 3;
    expect(heard.at(-1)[1]).to.equal(12);
  });
});
