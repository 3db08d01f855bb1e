import { expect } from 'chai';
import { batch, computed, effect, field, untracked } from 'descry';
import { testSuite } from 'reactive-framework-test-suite';
import { classWith, thingWith } from '../../support/helpers.js';

const Signal = classWith({ value: field() });

const adapter = {
  signal(value) {
    const signal = Object.assign(new Signal(), { value });
    return { read: () => signal.value, write: next => void (signal.value = next) };
  },
  computed(fn) {
    const derived = thingWith({ value: computed(() => fn()) });
    return { read: () => derived.value };
  },
  effect: fn => effect(fn),
  run: fn => fn(),
  batch,
  untracked,
};

// The behavioural section describes choices on which libraries differ, and has no right answers.
const sections = testSuite.filter(({ type }) => type !== 'behavioral');

describe('reactive-framework-test-suite', () => {
  it('has 163 cases', () => {
    expect(sections.flatMap(({ cases }) => Object.keys(cases))).to.have.length(163);
  });

  for (const { section, cases } of sections) {
    describe(section, () => {
      // A case that wants to be skipped throws, and so fails.
      for (const [name, run] of Object.entries(cases)) it(name, () => void run(adapter));
    });
  }
});
