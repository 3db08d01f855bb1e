// Each workload does one operation on each of 1,000 instances, and throws if a result is wrong.

import { type Pass, verify } from '../suite.js';
import type { Contender, Make, Subject } from './contender.js';

const INSTANCES = 1000;

type Class = new (x: number) => Subject;
type Workload = (type: Class, contender: Contender) => () => void;

function instances(type: Class): Subject[] {
  return Array.from({ length: INSTANCES }, () => new type(2));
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

const workloads = {
  read(type) {
    const subjects = instances(type);
    return () => readAll(subjects);
  },

  readAfterTracking(type, contender) {
    const subjects = instances(type);
    contender.track?.(subjects[0]!);
    return () => readAll(subjects);
  },

  write: type => writer(instances(type)),

  construct(type) {
    const subjects = instances(type);
    return () => {
      for (let i = 0; i < subjects.length; i++) subjects[i] = new type(i);
      verify(subjects[7]!.x, 7);
    };
  },
} satisfies Record<string, Workload>;

export function prepare(
  contender: Contender,
  workload: string,
  make: Make,
): Pass | ((n: number) => Subject) {
  const type = contender.classes[make]!;
  if (workload === 'bytes') return n => new type(n);
  return {
    operations: INSTANCES,
    run: workloads[workload as keyof typeof workloads](type, contender),
  };
}

/** Writes that listeners hear. */
export function warm(contender: Contender): Pass[] {
  const { observable } = contender.classes;
  if (!observable || !contender.listen) return [];
  const subjects = instances(observable);
  for (const subject of subjects) contender.listen(subject, { sum: 0 });
  contender.exercise?.(new observable(1));
  return [{ operations: INSTANCES, run: writer(subjects) }];
}
