import { expect } from 'chai';
import {
  alias,
  assign,
  batch,
  check,
  computed,
  convert,
  create,
  del,
  effect,
  field,
  invariant,
  issuesOf,
  listOf,
  mapOf,
  model,
  nested,
  notify,
  observable,
  observe,
  observeDeep,
  replace,
  required,
  schemaOf,
  serialize,
  setOf,
  transaction,
  typed,
  writeOnly,
} from 'descry';
import {
  classWith,
  expectCode,
  expectMisuse,
  hear,
  isCollected,
  issuesThrownBy,
  thingWith,
  thrownBy,
} from '../../support/helpers.js';
import { hearPaths, newProject, Portfolio, Project, Task, USED_UP } from './project.js';

/** A class that is no model, whose `part.n` must not exceed its `limit`. */
function limitedClass(descriptors = {}) {
  const Limited = classWith({ limit: field({ default: 5 }), part: field(), ...descriptors });
  invariant(Limited.prototype, ['limit', 'part'], one => one.part.n <= one.limit, 'is over', {
    deep: true,
  });
  return Limited;
}
const newPart = (...layers) => thingWith({ n: field({ default: 1 }, ...layers) });

describe('a deep invariant', () => {
  it('refuses a nested write that breaks it, with its own error', () => {
    const project = newProject();
    const error = thrownBy(() => (project.todo[0].hours = 99));
    expect([error.message, error.issues]).to.deep.equal(['Project.budget is used up', [USED_UP]]);
    expect([project.todo[0].hours, project.hours]).to.deep.equal([10, 20]);
    project.todo[0].hours = 30;
    expect(() => project.todo[1].hours++).to.throw('is used up');
  });

  it('lets no listener or effect hear the refused write', () => {
    const part = newPart(observable);
    const limited = create(limitedClass({ all: computed(one => [one.part.n]) }), { part });
    const heard = [hear(part, 'n'), hear(limited, 'all'), hearPaths(part), []];
    effect(() => heard[3].push(part.n));
    expect(() => (part.n = 9)).to.throw('Thing: is over');
    expect(heard).to.deep.equal([[], [], [], [1]]);
  });

  it('refuses a deletion, and a first write, that break it', () => {
    const part = thingWith({ n: field({ default: 9 }) });
    part.n = 1;
    create(limitedClass(), { part });
    expect(() => del(part, 'n')).to.throw('is over');
    const unwritten = newPart();
    create(limitedClass(), { part: unwritten });
    expect(() => (unwritten.n = 9)).to.throw('is over');
    expect([part.n, unwritten.n]).to.deep.equal([1, 1]);
  });

  it("refuses a change of another object's live collections", () => {
    const part = create(
      classWith({ list: field(listOf()), set: field(setOf()), map: field(mapOf()) }),
      { list: [], set: [], map: {} },
    );
    const holder = thingWith({ part: field() });
    invariant(
      holder,
      ['part'],
      ({ part: { list, set, map } }) => list.length + set.size + map.size < 2,
      'is full',
      { deep: true },
    );
    holder.part = part;
    part.list.push(1);
    for (const add of [() => part.list.push(2), () => part.set.add(2), () => part.map.set('k', 2)])
      expect(add).to.throw('is full');
    expect(serialize(part)).to.deep.equal({ list: [1], set: [], map: {} });
  });

  it('follows the data: frees a task that has left, and binds one that arrives', () => {
    const project = newProject();
    const left = project.todo.pop();
    left.hours = 99;
    expect(() => project.done.push(left)).to.throw('is used up');
    left.hours = 98;
    project.done.push({ id: 'c' });
    expect(() => (project.done[0].hours = 99)).to.throw('is used up');
  });

  it('still binds what a refused write would have made it stop reading', () => {
    const part = thingWith({ isOpen: field({ default: true }), n: field({ default: 1 }) });
    const holder = thingWith({ part: field() });
    invariant(holder, ['part'], one => one.part.isOpen && one.part.n < 5, 'is wrong', {
      deep: true,
    });
    holder.part = part;
    batch(() => {
      expect(() => (part.isOpen = false)).to.throw('is wrong');
      expect(() => (part.n = 9)).to.throw('is wrong');
    });
  });

  it('holds a task of two projects to the rules of both', () => {
    const task = create(Task, { id: 'a' });
    for (const budget of [20, 10]) create(Project, { budget, todo: [task] });
    expect(issuesThrownBy(() => (task.hours = 15))).to.deep.equal([USED_UP]);
    expect(issuesThrownBy(() => (task.hours = 25))).to.deep.equal([USED_UP, USED_UP]);
  });

  it('is reported in one error with the ordinary rules that the same write breaks', () => {
    const part = newPart();
    invariant(part, ['n'], one => one.n < 9, 'is too large');
    create(limitedClass(), { part });
    for (const write of [() => (part.n = 9), () => assign(part, { n: 9 })])
      expect(issuesThrownBy(write)).to.deep.equal([
        { message: 'is too large' },
        { message: 'is over' },
      ]);
  });

  it('is tested once for each write', () => {
    let tests = 0;
    const holder = thingWith({ limit: field({ default: 5 }), part: field() });
    invariant(holder, ['limit', 'part'], one => ++tests && one.part.n <= one.limit, 'is over', {
      deep: true,
    });
    holder.part = newPart();
    holder.limit = 6;
    holder.part.n = 2;
    assign(holder, { limit: 7 });
    expect(tests).to.equal(4);
  });

  it("undoes the write and passes on its predicate's error", () => {
    const part = thingWith({ text: field({ default: 'a' }) });
    const holder = thingWith({ part: field() });
    invariant(holder, ['part'], one => one.part.text.length > 0, 'is empty', { deep: true });
    holder.part = part;
    expect(() => (part.text = null)).to.throw(TypeError, 'null');
    expect(() => (part.text = '')).to.throw('is empty');
    expect(part.text).to.equal('a');
  });

  it('follows a change in place that notify announces, which it cannot refuse', () => {
    const [first, second] = [newPart(), newPart()];
    const holder = thingWith({ parts: field(observable) });
    invariant(holder, ['parts'], one => one.parts.every(part => part.n < 5), 'is over', {
      deep: true,
    });
    holder.parts = [first];
    holder.parts.push(second);
    notify(holder, 'parts');
    expect(() => (second.n = 9)).to.throw('is over');
    holder.parts.unshift(null);
    expect(() => notify(holder, 'parts')).not.to.throw();
  });

  it('may write and read defaults in its predicate', () => {
    const counter = thingWith({ n: field({ default: 0 }), made: field({ factory: () => ({}) }) });
    const holder = thingWith({ on: field() });
    invariant(
      holder,
      ['on'],
      one => counter.made && ++counter.n && (counter.n > 3 || check(one)),
      'never',
      { deep: true },
    );
    holder.on = true;
    expect(counter.n).to.equal(1);
  });

  it('is named in an endless loop that it takes part in', () => {
    const holder = thingWith({ list: field(observable) });
    let isLooping = false;
    const other = thingWith({ list: field(observable) });
    invariant(
      holder,
      ['list'],
      one => (one.list && isLooping && notify(other, 'list'), true),
      'never',
      { deep: true },
    );
    invariant(
      other,
      ['list'],
      one => (one.list && isLooping && notify(holder, 'list'), true),
      'never',
      { deep: true },
    );
    holder.list = other.list = [];
    isLooping = true;
    expectCode(() => notify(holder, 'list'), 'cycle', /Thing.list never settles/);
  });
});

describe('a deep invariant binds an object', () => {
  const isBound = part => issuesOf(part, { n: 99 }).length > 0;

  it('from create, replace, check, assign and a write to one of its names', () => {
    const Limited = limitedClass({ other: field() });
    const ways = [
      part => create(Limited, { part }),
      part => replace(create(Limited, { part: newPart() }), { part }),
      part => (new Limited().part = part),
      part => assign(new Limited(), { part }),
      part => check(new (limitedClass({ part: field({ factory: () => part }) }))()),
    ];
    for (const bind of ways) {
      const part = newPart();
      expect(isBound(part)).to.equal(false);
      bind(part);
      expect(isBound(part)).to.equal(true);
    }
  });

  it("from the end of a model's constructor, unless that fails", () => {
    const Limited = model(
      class extends limitedClass() {
        constructor(part, limit, then = () => {}) {
          super();
          Object.assign(this, { part, limit });
          then(this);
        }
      },
    );
    const part = newPart();
    expect(() => new Limited(part, 0)).to.throw('is over');
    expect(() => new Limited(part, 5, self => check(self).missing())).to.throw(TypeError);
    part.n = 0;
    expect(isBound(part)).to.equal(false);
    new Limited(part, 5);
    expect(isBound(part)).to.equal(true);
  });

  it('not by issuesOf, or by a refused first write', () => {
    const [limited, part] = [new (limitedClass())(), newPart()];
    expect(issuesOf(limited, { part })).to.deep.equal([]);
    expect(() => assign(limited, { part, limit: 0 })).to.throw('is over');
    expect(isBound(part)).to.equal(false);
  });

  it('not if its load fails, early or late, nor the objects that were made for it', () => {
    const Inner = limitedClass({ name: field(typed(String)) });
    const Middle = classWith({ inner: field(nested(Inner)), id: field(required) });
    const Outer = classWith({ middle: field(nested(Middle)), id: field(required, typed(Number)) });
    const part = newPart();
    const middle = { inner: { part }, id: 1 };
    const failures = [
      () => create(Inner, { part, name: 1 }),
      () => create(Inner, { part, limit: 0 }),
      () => create(Outer, { middle, id: 'text' }),
      () => create(Outer, { middle }),
      () => create(Outer, { middle: { inner: { part } }, id: 1 }),
      () => (new Outer().middle = { inner: { part } }),
    ];
    for (const fail of failures) {
      expect(fail).to.throw();
      transaction(() => expect(fail).to.throw());
      part.n = 0;
      expect(isBound(part)).to.equal(false);
      part.n = 1;
    }
  });

  it('and keeps binding it when a later load in the same transaction fails', () => {
    const [Limited, part] = [limitedClass(), newPart()];
    const Holder = classWith({ inner: field(nested(classWith({ id: field(required) }))) });
    transaction(() => {
      create(Limited, { part });
      expect(() => (new Holder().inner = {})).to.throw('is required');
    });
    expect(isBound(part)).to.equal(true);
  });

  it('from a failed check too, but refuses nothing deep until it has been mended', () => {
    const part = newPart();
    part.n = 9;
    const limited = new (limitedClass({ part: field({ factory: () => part }) }))();
    expect(() => check(limited)).to.throw('is over');
    part.n = 8;
    part.n = 2;
    expect(() => (part.n = 8)).to.throw('is over');
  });

  it('and lets it be mended step by step once check has found it broken out of sight', () => {
    const part = newPart();
    const holder = thingWith({ part: field() });
    invariant(holder, ['part'], one => one.part.n + (one.extra ?? 0) < 5, 'is over', {
      deep: true,
    });
    Object.assign(holder, { part, extra: 9 });
    expect(() => check(holder)).to.throw('is over');
    part.n = 0;
    part.n = -5;
    expect(() => (part.n = 0)).to.throw('is over');
  });

  it('until its collections are emptied, even if it is discarded', () => {
    const original = newProject();
    const copy = replace(original, { budget: 100 });
    expect(() => (copy.todo[0].hours = 50)).to.throw('is used up');
    original.todo = [];
    copy.todo[0].hours = 50;
  });
});

describe('a deep invariant inside an update', () => {
  it('waits for the end, whichever object the update is about', () => {
    const project = newProject();
    const form = thingWith({
      both: { set: (_, hours) => ([project.todo[0].hours, project.budget] = [hours, hours + 10]) },
    });
    assign(form, { both: 90 });
    expect(project.hours).to.equal(100);
  });

  it('waits for an update of the same object that encloses another', () => {
    const Limited = limitedClass({
      both: { set: (self, n) => (assign(self, { limit: -n }), (self.limit = n)) },
    });
    expect(assign(create(Limited, { part: newPart() }), { both: 7 }).limit).to.equal(7);
  });

  it('gives the issue of a model under the object its path', () => {
    const project = newProject();
    const portfolio = create(Portfolio, { projects: [{}, project], pinned: project.todo[0] });
    const issues = [{ attribute: 'projects', message: 'is used up', path: [1, 'budget'] }];
    const patch = { pinned: { hours: 99 } };
    expect(issuesOf(portfolio, patch, { deep: true })).to.deep.equal(issues);
    expect(() => assign(portfolio, patch, { deep: true })).to.throw(
      'Portfolio.projects.1.budget is used up',
    );
  });

  it('gives no attribute to the issue of any other object', () => {
    const [task] = newProject().todo;
    expect(issuesOf(task, { hours: 99 })).to.deep.equal([{ message: 'is used up' }]);
    expect(() => assign(task, { hours: 99 })).to.throw('Project.budget is used up');
    const Logger = classWith({ hours: field(convert(hours => (task.hours = hours))) });
    expect(issuesThrownBy(() => create(Logger, { hours: 99 }))).to.deep.equal([
      { message: 'is used up' },
    ]);
    expect(task.hours).to.equal(10);
  });

  it('shows nothing of a model under a writeOnly field', () => {
    const holder = create(classWith({ project: field(writeOnly, nested(Project)) }), {
      project: {},
    });
    expect(issuesOf(holder, { project: { budget: -1 } }, { deep: true })).to.deep.equal([
      { attribute: 'project', message: 'is not valid' },
    ]);
  });
});

describe("an invariant's option at", () => {
  const Span = classWith({
    start: field({ default: 0 }),
    end: field({ default: 1 }, alias('until')),
  });
  invariant(Span.prototype, ['start', 'end'], span => span.start <= span.end, 'is too early', {
    at: 'end',
  });

  it('names the attribute of the issue, wherever the rule is tested', () => {
    const issues = [{ attribute: 'end', message: 'is too early' }];
    expect(issuesThrownBy(() => (new Span().start = 5))).to.deep.equal(issues);
    expect(issuesThrownBy(() => create(Span, { start: 5 }))).to.deep.equal(issues);
    expect(issuesOf(new Span(), { start: 5 })).to.deep.equal(issues);
    expect(() => create(classWith({ span: field(nested(Span)) }), { span: { start: 5 } })).to.throw(
      'Thing.span.end is too early',
    );
  });

  it("is the input's key in the issues of schemaOf", () => {
    expect(schemaOf(Span)['~standard'].validate({ start: 5 }).issues[0].path).to.deep.equal([
      'until',
    ]);
  });

  it('may be a class field', () => {
    class Plain {
      n = 1;
    }
    invariant(Plain.prototype, ['n'], one => one.n > 0, 'must be positive', { at: 'n' });
    expect(() => create(Plain, { n: 0 })).to.throw('Plain.n must be positive');
  });

  it('must be a name, and on one object a name that exists', () => {
    const declare = options => () => invariant(new Span(), ['start'], () => true, 'never', options);
    expectMisuse(declare({ at: 1 }), /a name as at/);
    expectMisuse(declare({ deeep: true }), /options among deep, at/);
    expectCode(declare({ at: 'ned' }), 'missing');
  });
});

describe('garbage collection', () => {
  it('takes a tree with rules and listeners, while its stop and its signal are kept', async () => {
    const { signal } = new AbortController();
    const kept = [];
    const ref = (() => {
      const project = newProject();
      kept.push(
        observeDeep(project, () => project, { signal }),
        observe(project, 'hours', () => project),
      );
      project.todo[0].hours++;
      expect(() => (project.todo[0].hours = 99)).to.throw();
      transaction(() => project.done.push(project.todo.pop()));
      assign(project, { todo: [{ id: 'a', hours: 2 }] }, { deep: true });
      return new WeakRef(project);
    })();
    expect(await isCollected(ref)).to.equal(true);
    kept.forEach(stop => stop());
  });

  it('takes an item that has left a tree, or that a tree has refused', async () => {
    const project = newProject();
    hearPaths(project);
    const refs = (() => {
      const refused = create(Task, { id: 'c', hours: 99 });
      project.todo[1].hours++;
      const left = project.todo.pop();
      expect(() => project.todo.push(refused)).to.throw();
      return [new WeakRef(left), new WeakRef(refused)];
    })();
    for (const ref of refs) expect(await isCollected(ref)).to.equal(true);
    expect(project.hours).to.equal(10);
  });

  it('takes a tree, while an item that has left it is kept', async () => {
    let item;
    const ref = (() => {
      const project = newProject();
      hearPaths(project);
      item = project.todo.pop();
      return new WeakRef(project);
    })();
    expect(await isCollected(ref)).to.equal(true);
    expect(item.id).to.equal('b');
  });
});
