// The work whose cost must grow no faster than its size.

import { runInThisContext } from 'node:vm';
import {
  computed,
  create,
  define,
  type Descriptor,
  effect,
  extend,
  field,
  issuesOf,
  listOf,
  model,
  nested,
  observable,
  observe,
  validate,
} from 'descry';
import { verify } from '../suite.js';

type Numbers = Record<string, number>;
type Class = new () => Numbers;

const natural = validate((n: number) => n >= 0);

function names(count: number): string[] {
  return Array.from({ length: count }, (_, i) => `f${i}`);
}

function classWith(
  fields: number,
  descriptor: Descriptor<number> = field({ default: 0 }, natural),
): Class {
  class Subject {}
  define(Subject.prototype, Object.fromEntries(names(fields).map(name => [name, descriptor])));
  return Subject as Class;
}

/** The source that a person would write for validated accessors, compiled. */
function handWritten(fields: number): Class {
  const members = names(fields).map(
    name => `#${name} = 0;
      get ${name}() { return this.#${name}; }
      set ${name}(n) { if (!(n >= 0)) throw new TypeError('negative'); this.#${name} = n; }`,
  );
  return runInThisContext(`(class { ${members.join('\n')} })`) as Class;
}

function valuesFor(fields: number): Numbers {
  return Object.fromEntries(names(fields).map(name => [name, 1]));
}

function subclassed(levels: number): Class {
  let type = classWith(1);
  for (let level = 0; level < levels; level++) {
    type = class extends (type as new () => object) {} as Class;
    extend(type.prototype as Numbers, 'f0', natural);
  }
  return type;
}

function verified(subject: Numbers, expected = 1): Numbers {
  verify(subject.f0, expected);
  return subject;
}

function creation(fields: number): () => Numbers {
  const [type, values] = [classWith(fields), valuesFor(fields)];
  return () => verified(create(type, values));
}

function writing(type: Class, fields: number): () => Numbers {
  const values = valuesFor(fields);
  return () => verified(Object.assign(new type(), values));
}

const Observable = classWith(1, field(observable));

function heardBy(listeners: number): { observed: Numbers; stops: (() => void)[] } {
  const observed = new Observable();
  let calls = 0;
  const stops = Array.from({ length: listeners }, () => observe(observed, 'f0', () => calls++));
  observed.f0 = listeners;
  return { observed: verified(observed, calls), stops };
}

class Link {
  declare previous: Link | undefined;
  declare next: Link;
  declare items: Link[];
  declare n: number;
  declare sum: number;
}
define(Link.prototype, {
  n: field({ default: 1 }, natural),
  next: field(nested(() => Link)),
  items: field(listOf(nested(() => Link))),
  sum: computed((self): number => self.n + (self.previous?.sum ?? 0)),
});

function nestedData(depth: number, leaf: object): object {
  return depth > 1 ? { n: 1, next: nestedData(depth - 1, leaf) } : leaf;
}

function loading(data: object): () => Link {
  return () => create(Link, data as Record<string, unknown>);
}

function refusing(data: object): () => unknown {
  return () => {
    const issues = issuesOf(new Link(), data);
    verify(issues.length > 0, true);
    return issues;
  };
}

function chain(length: number): Link {
  const first = new Link();
  let last = first;
  for (let i = 1; i < length; i++) last = Object.assign(new Link(), { previous: last });
  const stop = observe(last, 'sum', ({ value }) => verify(value, length + 1));
  first.n = 2;
  stop();
  return last;
}

function fan(effects: number): Link {
  const source = new Link();
  let sum = 0;
  for (let i = 0; i < effects; i++) effect(() => (sum += source.n));
  source.n = 2;
  verify(sum, 3 * effects);
  return source;
}

/** Takes a size, and gives the work whose time and retained result are measured. */
type GrowthCase = [title: string, size: number, prepare: (size: number) => () => unknown];

export const growthCases: GrowthCase[] = [
  [
    'items: create',
    1000,
    size => loading({ items: Array.from({ length: size }, () => ({ n: 1 })) }),
  ],
  ['depth: create', 49, size => loading(nestedData(size, {}))],
  ['depth: refuse', 49, size => refusing(nestedData(size, { n: -1 }))],
  ['chain of derived values: build and write', 100, size => () => chain(size)],
  ['fan of effects: build and write', 10_000, size => () => fan(size)],
  ['listeners: add and call', 10_000, size => () => heardBy(size)],
  ['fields: create an instance', 10, creation],
];

/** Those of a long run. */
export const longGrowthCases: GrowthCase[] = [
  ['fields: define a class', 10, size => () => classWith(size)],
  [
    'fields: construct a model',
    10,
    size => {
      const type = model(classWith(size));
      return () => verified(new type(), 0);
    },
  ],
  // In the next two, V8 makes a dictionary of the larger instance.
  ['fields: create a wide instance', 100, creation],
  ['fields: write to a bare instance', 10, size => writing(classWith(size), size)],
  ['fields: the same, hand-written', 10, size => writing(handWritten(size), size)],
  [
    'instances: construct and write',
    1000,
    size => {
      const type = classWith(1);
      return () =>
        Array.from({ length: size }, () => verified(Object.assign(new type(), { f0: 1 })));
    },
  ],
  [
    'subclass levels: define and write',
    3,
    size => () => verified(Object.assign(new (subclassed(size))(), { f0: 1 })),
  ],
  [
    'listeners: add, call and stop',
    10_000,
    size => () => {
      const { stops } = heardBy(size);
      for (const stop of stops) stop();
      return stops;
    },
  ],
];
