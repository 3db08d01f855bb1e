// Each workload does one operation on each of 1,000 instances, and throws if a result is wrong.

import type { Contender, Subject } from './contender.js';

export const INSTANCES = 1000;

type Class = new (x: number) => Subject;
type Workload = (type: Class, contender: Contender) => () => void;

function instances(type: Class): Subject[] {
  return Array.from({ length: INSTANCES }, () => new type(2));
}

function verify(actual: number, expected: number): void {
  if (actual !== expected) throw new Error(`expected ${expected}, got ${actual}`);
}

function readAll(subjects: readonly Subject[]): void {
  let sum = 0;
  for (let i = 0; i < subjects.length; i++) sum += subjects[i]!.x;
  verify(sum, 2 * subjects.length);
}

/** Each pass writes a new value, so that no library can skip the write. */
function writer(subjects: readonly Subject[]): () => void {
  let pass = 2;
  return () => {
    const value = (pass = (pass % 1e6) + 1);
    for (let i = 0; i < subjects.length; i++) subjects[i]!.x = value;
    verify(subjects[value % subjects.length]!.x, value);
  };
}

export const workloads = {
  read(type) {
    const subjects = instances(type);
    return () => readAll(subjects);
  },

  /** The first reads happen at another place in the program. */
  laterRead(type) {
    const subjects = instances(type);
    for (const subject of subjects) verify(subject.x, 2);
    return () => readAll(subjects);
  },

  write: type => writer(instances(type)),

  heardWrite(type, contender) {
    const subjects = instances(type);
    const tally = { sum: 0 };
    for (const subject of subjects) contender.listen!(subject, tally);
    const write = writer(subjects);
    return () => {
      tally.sum = 0;
      write();
      verify(tally.sum, INSTANCES * subjects[0]!.x);
    };
  },

  writeBesideObserved(type, contender) {
    const observed = instances(type);
    for (const subject of observed) contender.listen?.(subject, { sum: 0 });
    const write = writer(instances(type));
    return () => {
      write();
      verify(observed[0]!.x, 2);
    };
  },

  construct(type) {
    const subjects = instances(type);
    return () => {
      for (let i = 0; i < subjects.length; i++) subjects[i] = new type(i);
      verify(subjects[7]!.x, 7);
    };
  },

  constructAndRead(type) {
    const subjects = instances(type);
    return () => {
      for (let i = 0; i < subjects.length; i++) subjects[i] = new type(2);
      readAll(subjects);
    };
  },
} satisfies Record<string, Workload>;

export type WorkloadName = keyof typeof workloads;
