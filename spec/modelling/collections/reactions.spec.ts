import { expect } from 'chai';
import {
  assign,
  batch,
  cached,
  computed,
  effect,
  field,
  issuesOf,
  listOf,
  mapOf,
  observable,
  observe,
  serialize,
  setOf,
  validate,
  ValidationError,
} from 'descry';
import { hear, positive, thingWith } from '../../support/helpers.js';

const make = (more = {}) =>
  thingWith({
    list: field({ factory: () => [1] }, observable, listOf(positive)),
    set: field({ factory: () => [1] }, observable, setOf(positive)),
    map: field({ factory: () => ({ a: [1] }) }, observable, mapOf(listOf(positive))),
    ...more,
  });

/** What `read` gave in each run of an effect. */
function runsOf(read) {
  const runs = [];
  effect(() => void runs.push(read()));
  return runs;
}

describe('a listener of a live collection', () => {
  it('hears one change per call, with the collection as both values', () => {
    const thing = make();
    const heard = [];
    observe(thing, 'list', change => heard.push(change));
    const { list } = thing;
    list.splice(0, 1, 2, 3);
    expect(heard).to.deep.equal([
      { type: 'set', object: thing, name: 'list', oldValue: list, value: list },
    ]);
    expect(heard[0].value).to.equal(list);
  });

  it('hears one change per batch', () => {
    const thing = make();
    const heard = hear(thing, 'set');
    batch(() => thing.set.add(2).add(3).clear());
    expect(heard).to.have.length(1);
  });

  it('does not undo the change by throwing', () => {
    const thing = make();
    observe(thing, 'list', () => expect.fail('from the listener'));
    expect(() => thing.list.push(2)).to.throw('from the listener');
    expect(thing.list).to.deep.equal([1, 2]);
  });

  it('may change it in turn, under the same checks', () => {
    const thing = make();
    observe(thing, 'list', ({ value }) => value.length > 2 && value.shift());
    thing.list.push(2, 3, 4);
    expect(thing.list).to.deep.equal([3, 4]);
    observe(thing, 'set', ({ value }) => value.add(0));
    expect(() => thing.set.add(2)).to.throw('must be positive');
  });
});

describe('a reader of a live collection', () => {
  it('follows every way of looking inside, though it never reads the attribute', () => {
    const { list, set, map } = make();
    const reads = [
      () => list.length,
      () => list[1],
      () => 1 in list,
      () => Object.keys(list),
      () => [...list],
      () => list.join(),
      () => set.size,
      () => set.has(2),
      () => [...set],
      () => JSON.stringify(set),
      () => map.get('b'),
      () => [...map.keys()],
    ];
    const all = reads.map(runsOf);
    list.push(2);
    set.add(2);
    map.set('b', []);
    all.forEach((runs, i) => expect(runs, String(reads[i])).to.have.length(2));
  });

  it('follows changes at any depth, though it only reads the attribute', () => {
    const thing = make();
    const runs = runsOf(() => thing.map);
    thing.map.get('a').push(2);
    expect(runs).to.have.length(2);
  });

  it('follows an inner collection that it looks into, or saves', () => {
    const thing = make();
    const { map } = thing;
    const runs = [runsOf(() => map.get('a').length), runsOf(() => serialize(thing).map.a.length)];
    map.get('a').push(2);
    expect(runs).to.deep.equal([
      [1, 2],
      [1, 2],
    ]);
  });

  it('is computed once per change, and is fresh inside a batch', () => {
    let count = 0;
    const thing = make({ sum: computed(self => (count++, self.list.reduce((a, b) => a + b))) });
    const heard = hear(thing, 'sum');
    thing.list.push(2, 3);
    batch(() => {
      thing.list.pop();
      expect(thing.sum).to.equal(3);
    });
    expect([heard, count]).to.deep.equal([
      [
        [1, 6],
        [6, 3],
      ],
      3,
    ]);
  });

  it('is reset through dependsOn, by a change at any depth', () => {
    const thing = make({
      size: cached(self => self.list.length + self.map.get('a').length, {
        dependsOn: ['list', 'map'],
      }),
    });
    expect(thing.size).to.equal(2);
    thing.list.push(2);
    expect(thing.size).to.equal(3);
    thing.map.get('a').pop();
    expect(thing.size).to.equal(2);
  });

  it('needs no observable layer', () => {
    const thing = thingWith({ list: field({ factory: () => [] }, listOf()) });
    const runs = runsOf(() => thing.list.length);
    thing.list.push(1);
    expect(runs).to.deep.equal([0, 1]);
  });
});

describe('an effect that changes a live collection', () => {
  const changes = {
    pushes: thing => thing.list.push(2) + thing.list.push(3),
    'sets an index': thing => (thing.list[0] = Math.max(2, thing.n++)),
    'adds to a Set': thing => thing.set.add(++thing.n),
    'pushes to an inner list': thing => thing.map.get('a').push(2),
  };
  for (const [what, change] of Object.entries(changes)) {
    it(`does not depend on it if it only ${what}`, () => {
      const thing = Object.assign(make(), { n: 5 });
      const runs = runsOf(() => change(thing));
      change(thing);
      expect(runs).to.have.length(1);
    });
  }

  it('depends on what it reads afterwards', () => {
    const thing = make();
    const runs = runsOf(() => (thing.set.add(2), thing.set.size));
    thing.set.add(3);
    expect(runs).to.deep.equal([2, 3]);
  });

  it('does not depend on what the item layers read', () => {
    const thing = make({
      most: field({ default: 5 }),
      few: field({ factory: () => [] }, listOf(validate((n, self) => n < self.most))),
    });
    const runs = runsOf(() => thing.few.push(1));
    thing.most = 6;
    expect(runs).to.have.length(1);
  });
});

describe('a rollback of changes in place', () => {
  const meddling = validate((isFine, self) => {
    self.list.unshift(2);
    self.set.clear();
    self.map.get('a').pop();
    self.map.delete('a');
    self.list = [3];
    return isFine;
  });
  const ways = {
    assign: thing => expect(() => assign(thing, { isFine: false })).to.throw(ValidationError),
    issuesOf: thing => expect(issuesOf(thing, { isFine: true })).to.deep.equal([]),
  };
  for (const [name, rollBack] of Object.entries(ways)) {
    it(`by ${name} is heard by nobody, and leaves each collection live`, () => {
      const thing = make({ isFine: field(meddling) });
      const { list, map } = thing;
      const heard = hear(thing, ['list', 'set', 'map']);
      const runs = runsOf(() => serialize(thing));
      rollBack(thing);
      expect([serialize(thing)]).to.deep.equal(runs);
      expect(heard).to.deep.equal([]);
      list.push(2);
      map.get('a').push(2);
      expect([heard.length, runs.length]).to.deep.equal([2, 3]);
    });
  }
});
