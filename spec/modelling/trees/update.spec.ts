import { expect } from 'chai';
import {
  alias,
  assign,
  compose,
  convert,
  create,
  extend,
  field,
  identifier,
  invariant,
  isoDate,
  issuesOf,
  listOf,
  mapOf,
  nested,
  nullable,
  observable,
  property,
  readonly,
  replace,
  required,
  restore,
  saveAs,
  serialize,
  setOf,
  transient,
  typed,
  validate,
  writeOnly,
} from 'descry';
import { classWith, expectMisuse, hear, issuesThrownBy, positive } from '../../support/helpers.js';
import { hearPaths, newProject, Task, USED_UP } from './project.js';

const deep = { deep: true };
const Address = classWith({
  city: field({ default: '' }, typed(String)),
  zip: field({ default: 1 }, positive),
});
const holderOf = (value, ...layers) => create(classWith({ it: field(...layers) }), { it: value });
const patch = (holder, it) => assign(holder, { it }, deep).it;
const expectSameItems = (actual, expected) => expect([...actual]).to.have.ordered.members(expected);

describe('a deep update of a nested model', () => {
  it('keeps the object, and with assign the fields that the data omits', () => {
    const holder = holderOf({ city: 'Oslo', zip: 5 }, nested(Address));
    const { it } = holder;
    expect(patch(holder, { zip: 6 })).to.equal(it);
    expect(serialize(it)).to.deep.equal({ city: 'Oslo', zip: 6 });
    expect(assign(holder, { it: { zip: 7 } }).it).not.to.equal(it);
  });

  it('unsets with restore the fields that the data omits, and keeps those that are not saved', () => {
    const Row = classWith({ n: field(), note: field(), isOpen: field(transient) });
    const holder = holderOf({ n: 1, isOpen: true }, nested(Row));
    const [row, before] = [holder.it, serialize(holder)];
    assign(row, { n: 2, note: 'new' });
    expect(restore(holder, before, deep).it).to.equal(row);
    expect([row.n, row.note, row.isOpen]).to.deep.equal([1, undefined, true]);
  });

  it('stores an instance or null as it is, and makes a model where there is none', () => {
    const holder = holderOf({}, nullable(nested(Address)));
    const other = new Address();
    expect([patch(holder, other), patch(holder, null)]).to.have.ordered.members([other, null]);
    expect(patch(holder, { zip: 3 })).to.be.instanceOf(Address);
  });

  it("runs the holder's layers before and after nested", () => {
    const fromText = convert(given => (typeof given === 'string' ? { city: given } : given));
    const holder = holderOf(
      { zip: 5 },
      fromText,
      nested(Address),
      validate(one => one.zip < 9, 'is too far'),
    );
    expect(serialize(patch(holder, 'Oslo'))).to.deep.equal({ city: 'Oslo', zip: 5 });
    expect(() => patch(holder, { city: 'Rome', zip: 9 })).to.throw('Thing.it is too far');
    expect(holder.it.city).to.equal('Oslo');
  });

  it('is all or nothing, with one error for the issues at every level', () => {
    const Range = classWith({ low: field({ default: 0 }), high: field({ default: 1 }) });
    invariant(Range.prototype, ['low', 'high'], one => one.low <= one.high, 'is upside down');
    const Trip = classWith({
      from: field(nested(Address)),
      days: field(nested(Range)),
      n: field(positive),
    });
    const holder = holderOf({ from: {}, days: {} }, nested(Trip));
    const [before, heard] = [serialize(holder), hearPaths(holder)];
    const bad = { it: { from: { city: 'Oslo', zip: 0, citty: 1 }, days: { low: 5 }, n: 0 } };
    const issues = issuesThrownBy(() => assign(holder, bad, deep));
    expect(issues.map(({ path }) => path.join('.'))).to.deep.equal([
      'from.citty',
      'from.zip',
      'days',
      'n',
    ]);
    expect(issuesOf(holder, bad, deep)).to.deep.equal(issues);
    expect(issuesOf(holder, { it: { days: { low: 5, high: 6 } } }, deep)).to.deep.equal([]);
    expect([serialize(holder), heard]).to.deep.equal([before, []]);
  });

  it('leaves the model as it was if a layer catches its refusal', () => {
    const lenient = base => ({
      set(self, value) {
        try {
          base.set(self, value);
        } catch {}
      },
    });
    const holder = holderOf({}, lenient, nested(Address));
    expect(patch(holder, { city: 'Oslo', zip: 0 }).city).to.equal('');
  });

  it('ignores unknown keys at every level if it is told to', () => {
    const holder = holderOf({ zip: 5 }, nested(Address));
    expect(
      assign(holder, { it: { x: 1 }, y: 1 }, { deep: true, unknown: 'ignore' }).it.zip,
    ).to.equal(5);
  });

  it('writes nothing that does not change', () => {
    const writes = [];
    const logged = (base, { name }) => ({
      set: (self, value) => (writes.push(name), base.set(self, value)),
    });
    const Inner = classWith({ a: field(logged), b: field(logged), plain: field(logged) });
    const Outer = classWith({ x: field(logged, nested(Inner)), y: field(logged, nested(Inner)) });
    const data = { x: { a: 1, b: 1, plain: { p: [1], q: 2 } }, y: { a: 1 } };
    for (const update of [assign, restore]) {
      const outer = create(Outer, data);
      writes.length = 0;
      update(outer, { x: { a: 1, b: 2, plain: { q: 2, p: [1] } }, y: { a: 1 } }, deep);
      expect(writes).to.deep.equal(['x', 'b']);
    }
  });

  it('keeps a date that the data gives in another form', () => {
    const thing = create(classWith({ at: field(isoDate), all: field(listOf(isoDate)) }), {
      at: '2026-03-04',
      all: ['2026-03-04'],
    });
    const heard = hearPaths(thing);
    assign(thing, { at: '2026-03-04', all: ['2026-03-04'] }, deep);
    expect(heard).to.deep.equal([]);
    assign(thing, { at: '2026-03-05' }, deep);
    expect(heard).to.deep.equal(['at']);
  });

  it('does not follow a transient field, and writes ordinary properties', () => {
    const Row = classWith(
      { back: field(transient, nested(Address)) },
      class {
        label = '';
      },
    );
    const holder = holderOf({ back: { zip: 5 } }, nested(Row));
    const { back } = holder.it;
    expect(patch(holder, { label: 'a', back: { city: 'Oslo' } }).back).not.to.equal(back);
    expect([back.city, holder.it.label]).to.deep.equal(['', 'a']);
  });

  it('reaches a model under a writeOnly field', () => {
    const address = create(Address, { zip: 5 });
    assign(holderOf(address, writeOnly, nested(Address)), { it: { city: 'Oslo' } }, deep);
    expect(serialize(address)).to.deep.equal({ city: 'Oslo', zip: 5 });
  });

  it('makes the model anew if its identifier differs', () => {
    const holder = holderOf({ id: 'a', hours: 5 }, nested(Task));
    const { it } = holder;
    expect([patch(holder, { id: 'a', note: 'x' }), patch(holder, { hours: 6 })]).to.have.members([
      it,
      it,
    ]);
    expect(serialize(patch(holder, { id: 'b' }))).to.deep.equal({ id: 'b', hours: 0 });
    expect(it.id).to.equal('a');
  });

  it('restores a model with no identifier as another than one that has it', () => {
    const holder = holderOf({}, nested(classWith({ id: field(identifier) })));
    const before = serialize(holder);
    const other = assign(holder, { it: { id: 1 } }).it;
    expect(restore(holder, before, deep).it).not.to.equal(other);
  });

  it('makes the model anew if a readonly field would change', () => {
    const Stamp = classWith({ by: field(readonly), n: field() });
    const holder = holderOf({ n: 1 }, nested(Stamp));
    const { it } = holder;
    expect([patch(holder, { by: 'a' }), patch(holder, { by: 'a', n: 2 })]).to.have.members([
      it,
      it,
    ]);
    expect(serialize(patch(holder, { by: 'b' }))).to.deep.equal({ by: 'b' });
    expect(serialize(restore(holder, { it: { n: 3 } }, deep))).to.deep.equal({ it: { n: 3 } });
    expect(serialize(it)).to.deep.equal({ by: 'a', n: 2 });
  });

  it('keeps the model if a readonly field is given its own value in another form', () => {
    const Stamp = classWith({
      at: field(readonly, isoDate),
      n: field(readonly, convert(Number)),
      note: field(),
    });
    const holder = holderOf({ at: '2026-03-04', n: 1 }, nested(Stamp));
    const { it } = holder;
    expect(patch(holder, { at: '2026-03-04', n: '1', note: 'x' })).to.equal(it);
    expect(() => patch(holder, { at: 'soon' })).to.throw('must be ISO 8601 text');
  });

  describe('that a tag chooses', () => {
    const Card = classWith({ n: field(), name: field() });
    const Cash = classWith({ n: field() });
    const payment = nested('type', { card: Card, debit: Card, cash: Cash });

    it('is in place unless the tag names another class', () => {
      const holder = holderOf({ type: 'card', n: 1, name: 'Ada' }, payment);
      const { it } = holder;
      expect([patch(holder, { n: 2 }), patch(holder, { type: 'card', n: 3 })]).to.have.members([
        it,
        it,
      ]);
      expect(() => patch(holder, { type: 'gold' })).to.throw('must be one of');
      expect(patch(holder, { type: 'cash' })).to.be.instanceOf(Cash);
    });

    it('takes another tag of the same class, and gives it back on a refusal', () => {
      const holder = create(classWith({ it: field(payment), n: field(positive) }), {
        it: { type: 'card', n: 1 },
      });
      expect(() => assign(holder, { it: { type: 'debit' }, n: 0 }, deep)).to.throw();
      expect(serialize(holder).it.type).to.equal('card');
      patch(holder, { type: 'debit' });
      expect(serialize(holder).it).to.deep.equal({ n: 1, type: 'debit' });
    });

    it('matches an identifier only within that class', () => {
      const [A, B] = [1, 2].map(() => classWith({ id: field(identifier), n: field() }));
      const holder = holderOf(
        [
          { type: 'a', id: 1 },
          { type: 'b', id: 1 },
          { type: 'b', id: 2 },
        ],
        listOf(nested('type', { a: A, b: B })),
      );
      const [a, b, c] = holder.it;
      expectSameItems(
        patch(holder, [{ type: 'a', id: 1, n: 1 }, { id: 2 }, { type: 'b', id: 1 }]),
        [a, c, b],
      );
    });
  });

  describe('under a readonly field', () => {
    it('is refused by assign, as the field itself is', () => {
      const holder = holderOf({}, readonly, nested(Address));
      expect(() => patch(holder, { zip: 5 })).to.throw('Thing.it is read-only');
      expect(patch(holder, { zip: 1, city: '' })).to.equal(holder.it);
    });

    it('does not make its holder anew in an assign, which would lose the fields that the data omits', () => {
      const inner = holderOf({}, readonly, nested(Address));
      expect(() => patch(holderOf(inner, nested(inner.constructor)), { it: { zip: 5 } })).to.throw(
        'Thing.it.it is read-only',
      );
    });

    it('is undone by restore, unless the field itself would change', () => {
      const holder = holderOf([{ id: 'a' }], readonly, listOf(nested(Task)));
      const [[task], before] = [holder.it, serialize(holder)];
      task.hours = 5;
      expectSameItems(restore(holder, before, deep).it, [task]);
      expect(() => restore(holder, { it: [{ id: 'a', hours: 1 }, { id: 'b' }] }, deep)).to.throw(
        'is read-only',
      );
      expect(() => restore(holder, { it: undefined }, deep)).to.throw('is read-only');
      expect(
        issuesThrownBy(() => restore(holder, { it: [{ id: 'a', hours: 'x' }] }, deep)),
      ).to.have.length(1);
      expect(serialize(holder)).to.deep.equal(before);
    });
  });

  describe('with a hand-written setter', () => {
    function setUp() {
      const calls = [];
      const Device = classWith({
        n: field({ default: 0 }),
        level: compose(
          property(
            () => calls.at(-1) ?? 0,
            (_, n) => calls.push(n),
          ),
          positive,
        ),
      });
      invariant(Device.prototype, ['n'], one => one.n <= one.level, 'is above the level');
      const holder = create(
        classWith({ all: field(mapOf(nested(Device))), last: field(positive) }),
        { all: { a: {} } },
      );
      return [holder, calls];
    }

    it('runs it only once all values at all levels have passed', () => {
      const [holder, calls] = setUp();
      expect(
        issuesThrownBy(() => assign(holder, { all: { a: { level: 0 } }, last: 0 }, deep)),
      ).to.have.length(2);
      expect(() => assign(holder, { all: { a: { level: 5 } }, last: 0 }, deep)).to.throw('last');
      expect(issuesOf(holder, { all: { a: { level: 5 } } }, deep)).to.deep.equal([]);
      expect(calls).to.deep.equal([]);
      assign(holder, { all: { a: { level: 5, n: 4 } }, last: 1 }, deep);
      expect([calls, holder.all.get('a').n]).to.deep.equal([[5], 4]);
    });

    it('gives its issues, and those of the rules after it, their paths', () => {
      const [holder] = setUp();
      expect(() => assign(holder, { all: { a: { level: 0 } } }, deep)).to.throw(
        'Thing.all.a.level must be positive',
      );
      expect(() => assign(holder, { all: { a: { level: 1, n: 4 } } }, deep)).to.throw(
        'Thing.all.a is above the level',
      );
      expect(holder.all.get('a').n).to.equal(0);
    });

    it('lets the validators above see what it has done', () => {
      const Stay = classWith({
        id: field(identifier),
        hours: field({ default: 0 }),
        days: { set: (stay, n) => (stay.hours = n * 8) },
      });
      const short = validate(stay => stay.hours <= 16, 'is too long');
      const few = validate(
        all => all.reduce((sum, stay) => sum + stay.hours, 0) <= 24,
        'are too long',
      );
      const holder = holderOf([{ id: 1 }, { id: 2 }], listOf(nested(Stay), short), few);
      expect(() => patch(holder, [{ id: 2, days: 3 }])).to.throw('Thing.it.0 is too long');
      expect(
        issuesThrownBy(() =>
          patch(holder, [
            { id: 1, days: 2 },
            { id: 2, days: 2 },
          ]),
        ),
      ).to.deep.equal([{ attribute: 'it', message: 'are too long' }]);
      expect(
        patch(holder, [{ id: 1, days: 1 }, { id: 2 }]).map(({ hours }) => hours),
      ).to.deep.equal([8, 0]);
    });

    it('does not run it for a model whose holder was refused', () => {
      const [inner, calls] = setUp();
      const holder = holderOf(inner, nested(inner.constructor));
      expect(() => patch(holder, { all: { a: { level: 5 } }, last: 0 })).to.throw('last');
      expect(calls).to.deep.equal([]);
    });

    it('adds no issue after a load has stopped', () => {
      const [holder] = setUp();
      const junk = Object.fromEntries(Array.from({ length: 10_000 }, (_, i) => [`k${i}`, 1]));
      const issues = issuesOf(holder, { all: { a: { level: 0 } }, ...junk }, deep);
      expect(
        issuesThrownBy(() => assign(holder, { all: { a: { level: 0 } }, ...junk }, deep)),
      ).to.have.length(issues.length);
    });
  });
});

describe('a deep update of a collection', () => {
  it('gives it exactly the given items, matched by identifier, and keeps the collection', () => {
    for (const layer of [listOf, setOf]) {
      const holder = holderOf(
        [{ id: 'a', hours: 1 }, { id: 'b', hours: 2 }, { id: 'c' }],
        layer(nested(Task)),
      );
      const { it } = holder;
      const [a, b] = it;
      expect(patch(holder, [{ id: 'b', note: 'x' }, { id: 'd' }, { id: 'a' }])).to.equal(it);
      expectSameItems(it, [b, [...it][1], a]);
      expect(serialize(holder).it).to.deep.equal([
        { id: 'b', hours: 2, note: 'x' },
        { id: 'd', hours: 0 },
        { id: 'a', hours: 1 },
      ]);
    }
  });

  it('matches by key in a map, and takes the given order', () => {
    const holder = holderOf({ a: { zip: 5 }, b: {}, c: {} }, mapOf(nested(Address)));
    const { a, b } = Object.fromEntries(holder.it);
    expectSameItems(patch(holder, { b: {}, a: { city: 'Oslo' } }).values(), [b, a]);
    const { it } = serialize(holder);
    expectSameItems(patch(holder, { a: it.a, b: it.b }).values(), [a, b]);
    expect(serialize(a)).to.deep.equal({ city: 'Oslo', zip: 5 });
  });

  it('keeps a model with no identifier only if it would be saved the same, wherever it stands', () => {
    const holder = holderOf(
      [{ zip: 1 }, { zip: 2 }, { zip: 2 }, { zip: 3 }],
      listOf(nested(Address)),
    );
    const before = [...holder.it];
    const two = { zip: 2, city: '' };
    const after = patch(holder, [two, two, two, { city: 'Oslo', zip: 3 }]);
    expect(after.map(item => before.indexOf(item))).to.deep.equal([1, 2, -1, -1]);
  });

  it('makes anew a model that has left, one that is given twice, and one that cannot be saved', () => {
    const project = newProject();
    const [before, [a, b]] = [serialize(project), project.todo];
    project.done.push(project.todo.pop());
    expect(restore(project, before, deep).todo.map(task => task === a || task === b)).to.deep.equal(
      [true, false],
    );
    expect(
      assign(project, { todo: [{ id: 'a' }, { id: 'a' }] }, deep).todo.map(task => task === a),
    ).to.deep.equal([true, false]);
    const holder = holderOf([{ n: 1n }], listOf(nested(classWith({ n: field() }))));
    const [item] = holder.it;
    expect(patch(holder, [{ n: 2n }])[0]).not.to.equal(item);
  });

  it('compares identifiers as they are saved', () => {
    const cases = [
      [[alias('ID')], { ID: 1 }, [{ ID: 1 }, { id: 1 }], { id: '1' }],
      [
        [readonly, convert(BigInt), saveAs(String)],
        { id: 1 },
        [{ id: '1' }, { id: 1n }, { id: 1 }],
        { id: 2n },
      ],
      [
        [nullable(isoDate)],
        { id: '2026-03-04' },
        [{ id: '2026-03-04' }, { id: new Date('2026-03-04') }],
        { id: null },
      ],
    ];
    for (const [layers, first, same, other] of cases) {
      const holder = holderOf(
        [first],
        listOf(nested(classWith({ id: field(identifier, ...layers), n: field() }))),
      );
      const [item] = holder.it;
      for (const data of same) expectSameItems(patch(holder, [{ ...data, n: 1 }]), [item]);
      expect(patch(holder, [other])[0]).not.to.equal(item);
    }
  });

  it('compares identifiers that cannot be saved as they are', () => {
    class Opaque {
      #n = 0;
      toString() {
        return String(this.#n);
      }
    }
    for (const ids of [
      [1n, 2n],
      [new Opaque(), new Opaque()],
      [
        { a: 1, b: 2 },
        { a: 2, b: 1 },
      ],
    ]) {
      const holder = holderOf(
        ids.map(id => ({ id })),
        listOf(nested(classWith({ id: field(identifier), n: field() }))),
      );
      const [, second] = holder.it;
      expectSameItems(patch(holder, [{ id: ids[1], n: 1 }]), [second]);
    }
  });

  it('does not change a model that the data also has as an instance', () => {
    const holder = holderOf([{ id: 'a' }], listOf(nested(Task)));
    const [a] = holder.it;
    expect(patch(holder, [a, { id: 'a', hours: 2 }]).map(({ hours }) => hours)).to.deep.equal([
      0, 2,
    ]);
  });

  it('takes several identifiers as one', () => {
    const Cell = classWith({ x: field(identifier), y: field(identifier), n: field() });
    const holder = holderOf(
      [
        { x: 1, y: 1 },
        { x: 1, y: 2 },
      ],
      listOf(nested(Cell)),
    );
    const [first, second] = holder.it;
    expectSameItems(
      patch(holder, [
        { x: 1, y: 2, n: 1 },
        { y: 1, x: 1 },
      ]),
      [second, first],
    );
    expect(patch(holder, [{ x: 1 }])[0].y).to.equal(undefined);
    expect(patch(holderOf(first, nested(Cell)), { y: 1, n: 2 })).to.equal(first);
  });

  it('lets a model move between the inner lists of a list', () => {
    const holder = holderOf([[{ id: 'a' }], [{ id: 'b' }]], listOf(listOf(nested(Task))));
    const [[a], [b]] = holder.it;
    expectSameItems(patch(holder, [[], [{ id: 'b' }], [{ id: 'a' }]]).flat(), [b, a]);
  });

  it('does not refill a collection that stands in two places, or is frozen', () => {
    const rows = holderOf([[1]], listOf(listOf()));
    rows.it.push(rows.it[0]);
    expect(patch(rows, [[2], [3]])).to.deep.equal([[2], [3]]);
    const frozen = holderOf([1], listOf());
    Object.freeze(frozen.it);
    expect(patch(frozen, [2])).to.deep.equal([2]);
  });

  it("works beneath a subclass's second collection layer", () => {
    const Base = classWith({ it: field(listOf(nested(Task))) });
    class Sub extends Base {}
    extend(Sub.prototype, 'it', listOf(validate(Boolean)));
    const holder = create(Sub, { it: [{ id: 'a' }] });
    const [a] = holder.it;
    expectSameItems(patch(holder, [{ id: 'a', hours: 1 }]), [a]);
  });

  it('is heard as a change of the collection only if its items have changed', () => {
    const holder = holderOf({ rows: [{ id: 'a' }] }, mapOf(listOf(nested(Task))), observable);
    const [own, paths] = [hear(holder, 'it'), hearPaths(holder)];
    patch(holder, { rows: [{ id: 'a', hours: 1 }] });
    expect([own.length, paths]).to.deep.equal([0, ['it.rows.0.hours']]);
    patch(holder, { rows: [] });
    expect([own.length, paths.slice(1)]).to.deep.equal([1, ['it']]);
  });

  it("reports an item's issue at its place in the data, and changes nothing", () => {
    const project = newProject();
    const before = serialize(project);
    expect(
      issuesOf(project, { todo: [{ id: 'b', hours: 'x' }, { hours: 1 }] }, deep).map(
        ({ path }) => path,
      ),
    ).to.deep.equal([
      [0, 'hours'],
      [1, 'id'],
    ]);
    expect(
      issuesThrownBy(() => assign(project, { todo: [{ id: 'b', hours: 99 }] }, deep)),
    ).to.deep.equal([USED_UP]);
    expect(serialize(project)).to.deep.equal(before);
  });
});

describe('a deep restore of a model that is shared', () => {
  const Pair = classWith({ a: field(nested(Address)), b: field(nested(Address)) });

  it('keeps it shared where the data is the same for both places', () => {
    const shared = new Address();
    const pair = create(Pair, { a: shared, b: shared });
    const before = serialize(pair);
    shared.zip = 5;
    restore(pair, before, deep);
    expect([pair.a, pair.b, shared.zip]).to.have.ordered.members([shared, shared, 1]);
  });

  it('keeps it shared if it holds models itself, and in whatever order the data has its keys', () => {
    const shared = create(Pair, { a: {}, b: {} });
    const holder = holderOf({ x: shared, y: shared }, mapOf(nested(Pair)));
    const { a, b } = serialize(shared);
    for (const saved of [
      { a, b },
      { b, a },
    ]) {
      shared.a.zip = 5;
      expectSameItems(
        restore(holder, { it: { x: saved, y: structuredClone(saved) } }, deep).it.values(),
        [shared, shared],
      );
      expect(shared.a.zip).to.equal(1);
    }
  });

  it('parts it where the data differs', () => {
    for (const [from, to] of [
      ['a', 'b'],
      ['b', 'a'],
    ]) {
      for (const zip of [undefined, 9]) {
        const pair = create(Pair, { a: { zip: 2 }, b: { zip: 3 } });
        const before = serialize(pair);
        pair[to] = pair[from];
        if (zip) pair.a.zip = zip;
        expect(serialize(restore(pair, before, deep))).to.deep.equal(before);
      }
    }
  });
});

describe('the limits of a deep update', () => {
  let reads = 0;
  const counted = base => ({ get: self => (reads++, base.get(self)) });
  const Node = classWith({
    id: field(required, identifier, counted),
    n: field(observable),
    next: field(
      nested(() => Node),
      observable,
    ),
    all: field(listOf(nested(() => Node))),
  });
  invariant(Node.prototype, ['id', 'next'], () => true, 'never');
  const chain = (length, n) =>
    Array.from({ length }).reduce(next => ({ id: 1, ...(next ? { next } : { n }) }), undefined);
  const readsOf = (update, before, after) => {
    const node = create(Node, before);
    reads = 0;
    update(node, after, deep);
    return reads;
  };

  for (const update of [assign, restore]) {
    it(`${update.name} goes 500 deep, and refuses data that is deeper or contains itself`, () => {
      const node = create(Node, chain(500, 1));
      const heard = hearPaths(node);
      update(node, chain(500, 2), deep);
      expect(heard).to.deep.equal([`${'next.'.repeat(499)}n`]);
      const cyclic = { id: 1 };
      cyclic.next = cyclic;
      for (const data of [chain(501, 3), cyclic])
        expect(() => update(node, data, deep)).to.throw('more than 500 deep');
      const loop = create(Node, { id: 1 });
      loop.next = loop;
      expect(() => assign(loop, chain(600), deep)).to.throw('more than 500 deep');
    });

    it(`${update.name} reads ten times as much for ten times the items or the depth`, () => {
      const items = length => Array.from({ length }, (_, id) => ({ id }));
      const wide = length =>
        readsOf(update, { id: 1, all: items(length) }, { id: 1, all: items(length).reverse() });
      const long = length => readsOf(update, chain(length, 1), chain(length, 2));
      expect(wide(10_000) / wide(1000)).to.be.below(10.5);
      expect(long(400) / long(40)).to.be.below(10.5);
    });
  }

  it('is no option of create or replace', () => {
    expectMisuse(() => create(Node, {}, deep), /options among unknown \(/);
    expectMisuse(() => replace({}, {}, deep), /options among unknown \(/);
    expectMisuse(() => assign({}, {}, { deep: 1 }), /deep to be of type boolean/);
  });
});
