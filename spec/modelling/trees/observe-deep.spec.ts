import { expect } from 'chai';
import {
  batch,
  computed,
  create,
  del,
  effect,
  extend,
  field,
  listOf,
  mapOf,
  model,
  nested,
  notify,
  nullable,
  observable,
  observe,
  observeDeep,
  readonlyView,
  serialize,
  setOf,
  transaction,
  transient,
  validate,
  writeOnly,
} from 'descry';
import cloneDeep from 'lodash/cloneDeep.js';
import { z } from 'zod';
import {
  classWith,
  expectCode,
  expectMisuse,
  isCollected,
  positive,
  thingWith,
} from '../../support/helpers.js';
import { hearPaths, newProject, Portfolio, Task } from './project.js';

const Node = classWith({
  n: field({ default: 0 }),
  next: field(nullable(nested(() => Node))),
  list: field({ factory: () => [] }, listOf(nullable(nested(() => Node)))),
  set: field({ factory: () => [] }, setOf(nested(() => Node))),
  map: field({ factory: () => ({}) }, mapOf(nested(() => Node))),
  rows: field({ factory: () => [] }, listOf(listOf(nested(() => Node)))),
  tags: field({ factory: () => [] }, listOf()),
});
const nodes = length => Array.from({ length }, () => new Node());
const undone = fn => expect(() => transaction(() => (fn(), null.fail))).to.throw(TypeError);

function hearChanges(object, options) {
  const heard = [];
  observeDeep(object, change => heard.push(change), options);
  return heard;
}

describe('observeDeep', () => {
  it('gives the attribute that changed, and the path to it', () => {
    const project = newProject();
    const [heard, task] = [hearChanges(project), project.todo[1]];
    task.note = 'x';
    task.note = 'x';
    del(task, 'note');
    const common = { object: task, name: 'note', path: ['todo', 1, 'note'] };
    expect(heard).to.deep.equal([
      { type: 'set', ...common, oldValue: undefined, value: 'x' },
      { type: 'delete', ...common, oldValue: 'x', value: undefined },
    ]);
  });

  it('finds paths through models, lists, Sets, Maps and inner collections', () => {
    const [a, b, c, d, e] = nodes(5);
    const root = create(Node, {
      next: { next: a },
      list: [null, b],
      set: [{}, c],
      map: { k: d },
      rows: [[], [e]],
    });
    const heard = hearPaths(root);
    for (const node of [root, a, b, c, d, e]) node.n++;
    expect(heard).to.deep.equal([
      'n',
      'next.next.n',
      'list.1.n',
      'set.1.n',
      'map.k.n',
      'rows.1.0.n',
    ]);
  });

  it('hears a change in place once, as a change of the attribute that holds the collection', () => {
    const root = create(Node, { next: { rows: [[]] } });
    const heard = hearChanges(root);
    root.tags.push(1, 2);
    root.next.rows[0].push({});
    root.map.set('a', {});
    root.set.clear();
    expect(heard.map(({ path }) => path.join('.'))).to.deep.equal(['tags', 'next.rows', 'map']);
    expect([heard[0].oldValue, heard[0].value, heard[1].object]).to.have.ordered.members([
      root.tags,
      root.tags,
      root.next,
    ]);
  });

  it('hears a model from when it arrives until it leaves', () => {
    const [root, child, grandchild] = nodes(3);
    child.next = grandchild;
    const heard = hearPaths(root);
    const ways = [
      [() => (root.next = child), () => (root.next = null), 'next'],
      [() => root.list.push(child), () => (root.list = []), 'list.0'],
      [() => root.set.add(child), () => root.set.delete(child), 'set.0'],
      [() => root.map.set('k', child), () => root.map.set('k', {}), 'map.k'],
      [() => (root.rows = [[child]]), () => root.rows.pop(), 'rows.0.0'],
    ];
    for (const [arrive, leave, path] of ways) {
      heard.length = 0;
      for (const step of [arrive, leave]) (step(), grandchild.n++);
      const [name] = path.split('.');
      expect(heard).to.deep.equal([name, `${path}.next.n`, name]);
    }
  });

  it('gives the index that an item has by now, however many have moved', () => {
    const items = nodes(40);
    const root = create(Node, { list: items, set: items });
    root.set.clear();
    const heard = hearChanges(root);
    for (const move of [
      list => list.shift(),
      list => list.reverse(),
      list => list.splice(3, 1, null, null),
    ]) {
      move(root.list);
      heard.length = 0;
      for (const item of root.list) if (item) item.n++;
      expect(heard.map(({ path }) => root.list[path[1]])).to.have.ordered.members(
        root.list.filter(Boolean),
      );
    }
  });

  it('gives the position in a Set after a deletion, and after its rollback', () => {
    const [a, b, c] = nodes(3);
    const root = create(Node, { set: [a, b, c] });
    const heard = hearPaths(root);
    undone(() => root.set.delete(a));
    a.n++;
    root.set.delete(a);
    c.n++;
    expect(heard).to.deep.equal(['set.0.n', 'set', 'set.1.n']);
  });

  it('hears a model in two places once, until it has left both', () => {
    const shared = new Node();
    const root = create(Node, { next: shared, map: { a: shared, b: shared } });
    const heard = hearPaths(root);
    for (const leave of [
      () => {},
      () => (root.next = null),
      () => root.map.delete('b'),
      () => root.map.clear(),
    ])
      (leave(), shared.n++);
    expect(heard).to.deep.equal(['next.n', 'next', 'map.a.n', 'map', 'map.a.n', 'map']);
  });

  it('gives the field that still holds a model which two fields held', () => {
    const Pair = classWith({
      a: field(nested(Node)),
      b: field(nested(Node)),
      c: field(nested(Node)),
    });
    const shared = new Node();
    const pair = create(Pair, { a: shared, b: shared, c: {} });
    const heard = hearPaths(pair);
    del(pair, 'a');
    shared.n++;
    expect(heard).to.deep.equal(['a', 'b.n']);
  });

  it('hears a collection that two models share, as in a shallow copy, for both', () => {
    const original = create(Node, { tags: [] });
    const heard = hearPaths(
      create(Node, { list: [original, Object.assign(new Node(), original)] }),
    );
    original.tags.push(1);
    expect(heard).to.deep.equal(['list.0.tags', 'list.1.tags']);
  });

  it('ends at a cycle, and lets go of one that has left', async () => {
    const root = new Node();
    const heard = hearPaths(root);
    const ref = (() => {
      const [a, b] = nodes(2);
      a.next = b;
      b.list = [a, b, root];
      root.next = a;
      b.n++;
      root.next = null;
      b.n++;
      return new WeakRef(a);
    })();
    expect(heard).to.deep.equal(['next', 'next.next.n', 'next']);
    expect(await isCollected(ref)).to.equal(true);
    root.n++;
  });

  it('works far deeper than the call stack', () => {
    const Link = classWith({ n: field(), next: field(nested(() => Link)) });
    const last = new Link();
    const root = Array.from({ length: 20_000 }).reduce(next => create(Link, { next }), last);
    const heard = hearChanges(root);
    last.n = 1;
    del(root, 'next');
    last.n = 2;
    expect(heard.map(({ path }) => path.length)).to.deep.equal([20_001, 1]);
  });

  it('does not hear transient, writeOnly and derived attributes, or what is under them', () => {
    const thing = thingWith({
      n: field({ default: 0 }),
      back: field(transient, nested(Node)),
      secret: field(writeOnly, nested(Node)),
      plain: field(),
      double: computed(one => one.n * 2),
    });
    const [heard, node] = [hearPaths(thing), new Node()];
    thing.back = thing.secret = thing.plain = node;
    node.n = thing.n = 1;
    expect([thing.double, heard]).to.deep.equal([2, ['plain', 'n']]);
  });

  it('does not hear a field that a subclass has made transient, nor other instances', () => {
    const Base = classWith({ a: field(), b: field() });
    class Sub extends Base {}
    extend(Sub.prototype, 'b', transient);
    const [base, sub] = [new Base(), new Sub()];
    const heard = [hearPaths(base), hearPaths(sub)];
    base.b = sub.b = new Base().b = 1;
    expect(heard).to.deep.equal([['b'], []]);
  });

  it('does not take the storing of a default for a change', () => {
    const root = new Node();
    const heard = hearPaths(root);
    serialize(root);
    root.list.push({});
    del(root, 'list');
    root.list.push({});
    root.list[0].n++;
    expect(heard).to.deep.equal(['list', 'list', 'list', 'list.0.n']);
  });

  it('hears notify', () => {
    const thing = thingWith({ plain: field({ factory: () => [] }, observable) });
    const heard = hearPaths(thing);
    notify(thing, 'plain');
    expect(heard).to.deep.equal(['plain']);
  });

  it('hears a list once when a schema beneath it copies it', () => {
    const thing = thingWith({ list: field(listOf(), validate(z.array(z.number()))) });
    const heard = hearChanges(thing);
    thing.list = [1];
    expect(heard.map(({ value }) => value)).to.have.ordered.members([thing.list]);
  });

  it('hears a deep copy, an enumerable model, and the object behind a read-only view', () => {
    const copy = cloneDeep(create(Node, { list: [{}] }));
    const shown = new (model(Node, { enumerable: true }))();
    const root = create(Node, { next: copy, list: [null, readonlyView(shown)] });
    const heard = hearPaths(root);
    root.list.shift();
    copy.list[0].n = shown.n = 1;
    expect(heard).to.deep.equal(['list', 'list.0.n', 'next.list.0.n']);
  });

  it('goes on for a later listener when an earlier one stops', () => {
    const root = create(Node, { next: {} });
    const stop = observeDeep(root, () => {});
    const heard = hearPaths(root);
    stop();
    root.next.n++;
    expect(heard).to.deep.equal(['next.n']);
  });

  it('tells each listener its own path', () => {
    const project = newProject();
    const heard = [hearPaths(create(Portfolio, { projects: [project] })), hearPaths(project)];
    observeDeep(project, () => {})();
    project.todo[0].hours++;
    expect(heard).to.deep.equal([['projects.0.todo.0.hours'], ['todo.0.hours']]);
  });
});

describe('the delivery of deep changes', () => {
  it('gives one net change for each attribute of a batch, with the path as it is by then', () => {
    const project = newProject();
    const [heard, [a, b]] = [hearChanges(project), project.todo];
    batch(() => {
      a.hours++;
      a.hours++;
      b.hours++;
      b.hours--;
      project.done.push({ id: 'c' }, project.todo.shift());
    });
    expect(heard.map(({ path }) => path.join('.'))).to.deep.equal(['done.1.hours', 'todo', 'done']);
    expect([heard[0].oldValue, heard[0].value]).to.deep.equal([10, 12]);
  });

  it('drops the change of a model that has left, and keeps that of one that has come back', () => {
    const [root, a, b] = nodes(3);
    root.next = a;
    const heard = hearPaths(root);
    batch(() => ((root.next = b), b.n++, a.n++, (root.next = a)));
    expect(heard).to.deep.equal(['next.n']);
  });

  it('says nothing of what is refused or rolled back', () => {
    const root = create(Node, { next: {}, list: [{}], rows: [[{}]] });
    const [heard, { next }] = [hearPaths(root), root];
    undone(
      () => (
        root.list.pop(),
        root.rows[0].pop(),
        del(root, 'tags'),
        (root.next = {}),
        root.next.n++,
        next.n++
      ),
    );
    expect(() => root.list.push(1)).to.throw();
    next.n = root.list[0].n = 1;
    expect(heard).to.deep.equal(['list.0.n', 'next.n']);
  });

  it("comes after the attribute's own listeners, and before effects", () => {
    const thing = thingWith({ n: field(observable), other: field() });
    const order = [];
    effect(() => order.push(`effect ${thing.n}`));
    observeDeep(thing, () => order.push('deep'));
    observe(thing, 'n', () => order.push('own'));
    thing.n = 1;
    batch(() => (thing.n = 2));
    expect(order.join()).to.equal('effect undefined,own,deep,effect 1,own,deep,effect 2');
  });

  it("reports each of a listener's writes, in order", () => {
    const root = new Node();
    observeDeep(root, ({ value }) => value === 1 && ((root.n = 2), (root.n = 3)));
    const heard = hearChanges(root);
    root.n = 1;
    expect(heard.map(({ oldValue, value }) => [oldValue, value])).to.deep.equal([
      [0, 1],
      [1, 2],
      [2, 3],
    ]);
  });

  it("gives the writer a listener's error, after the others have run", () => {
    const thing = thingWith({ n: field(positive) });
    observeDeep(thing, () => null.fail);
    const heard = hearPaths(thing);
    expect(() => (thing.n = 1)).to.throw(TypeError, 'fail');
    expect([thing.n, heard]).to.deep.equal([1, ['n']]);
  });

  it('ends an endless loop', () => {
    const root = new Node();
    observeDeep(root, () => root.n++);
    expectCode(() => root.n++, 'cycle', /Thing.n never settles/);
  });

  it('makes no effect depend on the tree', () => {
    const [root, child] = nodes(2);
    let runs = 0;
    effect(() => (runs++, observeDeep(root, () => {}), transaction(() => (root.next = child))));
    root.n = child.n = 1;
    expect(runs).to.equal(1);
  });

  it('ends with stop, with using and with a signal, even for a change that is waiting', () => {
    const root = create(Node, { next: {} });
    const controller = new AbortController();
    const heard = hearChanges(root, { signal: controller.signal });
    const stop = observeDeep(root, change => heard.push(change));
    observeDeep(root, change => heard.push(change), { signal: AbortSignal.abort() })();
    {
      using _ = observeDeep(root, change => heard.push(change));
    }
    batch(() => (root.n++, root.next.n++, stop(), stop(), controller.abort()));
    root.next.n++;
    expect(heard).to.deep.equal([]);
  });

  it('refuses a prototype, a view, an object with no fields and bad arguments', () => {
    const listener = () => {};
    expectMisuse(() => observeDeep(Task.prototype, listener), /an instance, not a prototype/);
    expectMisuse(() => observeDeep(readonlyView(new Node()), listener), /not a read-only view/);
    expectMisuse(() => observeDeep(new Node(), 'n', listener), /a function as the listener/);
    expectMisuse(() => observeDeep(new Node(), listener, { once: true }), /options among signal/);
    expectCode(
      () => observeDeep(new Node().list, listener),
      'not-observable',
      /Array has no field to hear/,
    );
  });
});
