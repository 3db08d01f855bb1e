import { type Pass, verify } from '../suite.js';
import type { Contender, Derived, Subject } from './contender.js';

const INSTANCES = 1000;

type Workload = (contender: Contender) => Pass;

function instances({ Subject }: Contender, length = INSTANCES): Subject[] {
  return Array.from({ length }, () => new Subject(2));
}

/** Each pass gets a new value, so that no library can skip a write. */
function passes(operations: number, run: (value: number) => void): Pass {
  let value = 2;
  return { operations, run: () => run((value = (value % 1e4) + 1)) };
}

function heardWrites(contender: Contender, names: readonly ('x' | 'y')[], perWrite: number): Pass {
  const subjects = instances(contender);
  const tally = { sum: 0 };
  for (const subject of subjects) for (const name of names) contender.listen(subject, name, tally);
  return passes(INSTANCES, value => {
    tally.sum = 0;
    for (let i = 0; i < subjects.length; i++) subjects[i]!.x = value;
    verify(tally.sum, INSTANCES * value * perWrite);
  });
}

function heardTotal(contender: Contender, Total: Contender['Total'], perLine: number): Pass {
  const lines = instances(contender, 100);
  const tally = { sum: 0 };
  contender.listen(new Total(lines), 'y', tally);
  return passes(lines.length, value => {
    for (const line of lines) {
      tally.sum = 0;
      line.x = value;
    }
    verify(tally.sum, lines.length * value * perLine);
  });
}

const workloads: Record<string, Workload> = {
  oneListener: contender => heardWrites(contender, ['x'], 1),
  twoListeners: contender => heardWrites(contender, ['x', 'x'], 2),
  throughDerived: contender => heardWrites(contender, ['y'], 2),

  batch(contender) {
    const subjects = instances(contender);
    const tally = { sum: 0 };
    for (const subject of subjects) {
      contender.listen(subject, 'x', tally);
      contender.listen(subject, 'z', tally);
    }
    return passes(INSTANCES, value => {
      tally.sum = 0;
      for (const subject of subjects) contender.batch(() => void (subject.x = subject.z = value));
      verify(tally.sum, 2 * INSTANCES * value);
    });
  },

  besideObserved(contender) {
    const observed = instances(contender);
    for (const subject of observed) contender.listen(subject, 'x', { sum: 0 });
    const subjects = instances(contender);
    return passes(INSTANCES, value => {
      for (let i = 0; i < subjects.length; i++) subjects[i]!.x = value;
      verify(subjects[7]!.x + observed[7]!.x, value + 2);
    });
  },

  observeAndStop(contender) {
    const subjects = instances(contender);
    const tally = { sum: 0 };
    return passes(INSTANCES, value => {
      for (let i = 0; i < subjects.length; i++) contender.listen(subjects[i]!, 'x', tally)();
      tally.sum = 0;
      subjects[7]!.x = value;
      verify(tally.sum, 0);
    });
  },

  firstObserve(contender) {
    const subjects = instances(contender);
    const tally = { sum: 0 };
    return passes(INSTANCES, value => {
      for (let i = 0; i < subjects.length; i++)
        contender.listen((subjects[i] = new contender.Subject(0)), 'x', tally);
      tally.sum = 0;
      subjects[7]!.x = value;
      verify(tally.sum, value);
    });
  },

  freshRead(contender) {
    const subjects = instances(contender);
    return passes(INSTANCES, () => {
      let sum = 0;
      for (let i = 0; i < subjects.length; i++) sum += subjects[i]!.y;
      verify(sum, 4 * INSTANCES);
    });
  },

  writeAndRead(contender) {
    const subjects = instances(contender);
    return passes(INSTANCES, value => {
      let sum = 0;
      for (let i = 0; i < subjects.length; i++) {
        subjects[i]!.x = value;
        sum += subjects[i]!.y;
      }
      verify(sum, 2 * INSTANCES * value);
    });
  },

  total: contender => heardTotal(contender, contender.Total, 1),
  cart: contender => heardTotal(contender, contender.Cart, 2),

  chain(contender) {
    const heads = instances(contender, 20);
    const tally = { sum: 0 };
    for (const head of heads) {
      let last: Derived = head;
      for (let i = 1; i < 50; i++) last = new contender.Step(last);
      contender.listen(last, 'y', tally);
    }
    return passes(heads.length, value => {
      tally.sum = 0;
      for (const head of heads) head.x = value;
      verify(tally.sum, heads.length * (2 * value + 49));
    });
  },

  constructAndRead(contender) {
    const subjects = instances(contender);
    return passes(INSTANCES, value => {
      let sum = 0;
      for (let i = 0; i < subjects.length; i++)
        sum += (subjects[i] = new contender.Subject(value)).y;
      verify(sum, 2 * INSTANCES * value);
    });
  },
};

export function prepare(contender: Contender, workload: string): Pass {
  return workloads[workload]!(contender);
}

export function warm(contender: Contender): Pass[] {
  return [heardWrites(contender, ['x', 'y'], 3)];
}
