import { expect } from 'chai';
import {
  assign,
  check,
  computed,
  create,
  effect,
  field,
  invariant,
  issuesOf,
  mapOf,
  model,
  observable,
  restore,
  serialize,
  setOf,
  transaction,
} from 'descry';
import {
  classWith,
  expectMisuse,
  hear,
  issuesThrownBy,
  positive,
  thingWith,
} from '../../support/helpers.js';
import { hearPaths, newProject, Project, USED_UP } from './project.js';

const Range = classWith({ low: field({ default: 0 }, observable), high: field({ default: 1 }) });
invariant(Range.prototype, ['low', 'high'], range => range.low <= range.high, 'is upside down');

const fail = () => {
  throw new Error('given up');
};

describe('transaction', () => {
  it('returns the result, and notifies as one batch', () => {
    const range = new Range();
    const heard = hear(range, 'low');
    expect(transaction(() => (range.low--, range.low--, heard.length))).to.equal(0);
    expect(heard).to.deep.equal([[0, -2]]);
  });

  it('moves an item between two lists, or leaves it where it was', () => {
    const [from, to] = [newProject(), create(Project, { budget: 10 })];
    const move = () => transaction(() => to.todo.push(from.todo.shift()));
    move();
    const heard = [hearPaths(from), hearPaths(to)];
    expect(issuesThrownBy(move)).to.deep.equal([USED_UP]);
    expect([from.todo[0].id, to.todo.length, heard]).to.deep.equal(['b', 1, [[], []]]);
  });

  it('puts back fields and collections on any object if the function throws', () => {
    const bag = create(classWith({ set: field(setOf()), map: field(mapOf()), n: field() }), {
      set: [1, 2],
      map: { a: 1, b: 2 },
    });
    const range = new Range();
    const heard = hear(range, 'low');
    const spoil = () => (bag.set.delete(1), bag.map.clear(), (bag.n = range.low = -1), fail());
    expect(() => transaction(spoil)).to.throw('given up');
    expect([JSON.stringify(serialize(bag)), range.low, heard]).to.deep.equal([
      '{"set":[1,2],"map":{"a":1,"b":2}}',
      0,
      [],
    ]);
  });

  it('makes invariants wait for its end, those of assign and restore too', () => {
    const ranges = [new Range(), new Range(), new Range()];
    transaction(() => {
      ranges[0].low = 5;
      assign(ranges[1], { low: 5 });
      restore(ranges[2], { low: 5 });
      for (const range of ranges) range.high = 9;
    });
    const both = () => ((ranges[0].low = 10), assign(ranges[1], { low: 10 }));
    expect(issuesThrownBy(() => transaction(both))).to.have.length(2);
    expect(() => transaction(both)).to.throw('Thing: is upside down');
    expect(ranges.map(({ low }) => low)).to.deep.equal([5, 5, 5]);
  });

  it('does not make layers, create and check wait', () => {
    const thing = thingWith({ n: field(positive) });
    const range = new Range();
    transaction(() => {
      expect(() => (thing.n = -1)).to.throw('must be positive');
      expect(() => create(Range, { low: 5 })).to.throw('is upside down');
      range.low = 5;
      expect(() => check(range)).to.throw('is upside down');
      range.high = 5;
    });
  });

  it('is refused although a check inside it has already found the broken rule', () => {
    const project = newProject();
    const spoil = () => ((project.todo[0].hours = 99), expect(() => check(project)).to.throw());
    expect(() => transaction(spoil)).to.throw('is used up');
  });

  it('lets issuesOf test at once, and only what its own values break', () => {
    const [project, range] = [newProject(), new Range()];
    const spoil = () => {
      project.todo[0].hours = 99;
      range.low = 5;
      expect(issuesOf(new Range(), { low: -1 })).to.deep.equal([]);
      expect(issuesOf(new Range(), { low: 2 })).to.have.length(1);
      expect(issuesOf(project.todo[1], { hours: 11 })).to.have.length(1);
      expect(issuesOf(project.todo[0], { hours: 1 })).to.deep.equal([]);
    };
    expect(issuesThrownBy(() => transaction(spoil))).to.deep.equal([
      { message: 'is upside down' },
      USED_UP,
    ]);
  });

  it('nests: a failure that is caught undoes only the inner one, and rules wait for the outermost', () => {
    const project = newProject();
    transaction(() => {
      transaction(() => (project.todo[0].hours = 99));
      expect(() => transaction(() => ((project.todo[1].hours = 1), fail()))).to.throw('given up');
      project.budget = 200;
    });
    expect(project.hours).to.equal(109);
  });

  it('waits for an enclosing update or guarded write', () => {
    const range = new Range();
    const lift = (_, n) => (transaction(() => (range.low = n)), (range.high = n));
    const form = thingWith({ both: { set: lift } });
    assign(form, { both: 7 });
    expect(serialize(range)).to.deep.equal({ low: 7, high: 7 });
  });

  it('leaves an object that was made inside a failed one its values, and no say', () => {
    const [task] = newProject().todo;
    let made;
    const attempt = () =>
      transaction(
        () => ((made = create(Project, { budget: 10, todo: [task] })), (made.budget = 1), fail()),
      );
    transaction(() => expect(attempt).to.throw('given up'));
    task.hours = 20;
    expect([made.budget, made.todo.length]).to.deep.equal([1, 1]);
  });

  it('does not test a model whose constructor has failed', () => {
    const Made = model(
      class extends Range {
        constructor() {
          super();
          this.low = 5;
        }
      },
    );
    transaction(() => expect(() => new Made()).to.throw('is upside down'));
  });

  it('does not undo what a derived getter has written meanwhile, which stays with its cached value', () => {
    const range = new Range();
    const thing = thingWith({ lowered: computed(() => assign(range, { low: -1 })) });
    expect(() => transaction(() => (thing.lowered, fail()))).to.throw('given up');
    expect(range.low).to.equal(-1);
  });

  it('lets an effect depend on what it reads', () => {
    const [range, seen] = [new Range(), []];
    effect(() => transaction(() => seen.push(range.high)));
    range.high = 2;
    expect(seen).to.deep.equal([1, 2]);
  });

  it('refuses an async function before it is called, and any other promise after the rollback', () => {
    const range = new Range();
    let calls = 0;
    expectMisuse(() => transaction(async () => calls++), /cannot wait for a promise/);
    expectMisuse(
      () => transaction(() => (range.low--, Promise.reject(new Error('late')))),
      /cannot wait/,
    );
    expectMisuse(() => transaction(1), /transaction\(\) needs a function/);
    expect([calls, range.low]).to.deep.equal([0, 0]);
  });
});
