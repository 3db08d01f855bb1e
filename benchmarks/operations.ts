// The operations on whole objects and classes, and how their cost grows.

import { runInThisContext } from 'node:vm';
import {
  assign,
  create,
  define,
  type Descriptor,
  extend,
  field,
  model,
  observable,
  observe,
  validate,
} from 'descry';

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
  if (subject.f0 !== expected) throw new Error(`expected ${expected}, got ${subject.f0}`);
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

const Ten = classWith(10);
const TenModel = model(classWith(10));
const ten = valuesFor(10);
const subject = new Ten();
export const operations: Record<string, () => void> = {
  'ten plain writes, by Object.assign': () => verified(Object.assign(subject, ten)),
  'assign of ten fields': () => verified(assign(subject, ten)),
  'create of ten fields': () => verified(create(Ten, ten)),
  'construct a model of ten fields with defaults': () => verified(new TenModel(), 0),
  'define 1,000 classes of three validated fields': () =>
    names(1000).map(() => classWith(3, field(natural))),
};

/** Each takes a size, and gives the work whose time and retained result are measured. */
export const growing: [title: string, size: number, prepare: (size: number) => () => unknown][] = [
  ['fields: define a class', 10, size => () => classWith(size)],
  ['fields: create an instance', 10, creation],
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
  ['listeners: add and call', 10_000, size => () => heardBy(size)],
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
