// Plays random programs against the library and against a plain statement of the delivery rules.

import { expect } from 'chai';
import { batch, field, observable, observe } from 'descry';
import fc from 'fast-check';
import { classWith } from '../../support/helpers.js';

const CLASS = 2;

function library() {
  const Cell = classWith({
    x: field({ default: 0 }, observable),
    y: field({ default: 0 }, observable),
  });
  const targets = [new Cell(), new Cell(), Cell.prototype];
  return {
    batch,
    write: (object, name, value) => (targets[object][name] = value),
    read: (object, name) => targets[object][name],
    observe: (target, name, listener, options) =>
      observe(
        targets[target],
        name,
        change => listener({ ...change, object: targets.indexOf(change.object) }),
        options,
      ),
  };
}

function rules() {
  const values = [
    { x: 0, y: 0 },
    { x: 0, y: 0 },
  ];
  const [subscriptions, queue] = [[], []];
  let [held, running] = [undefined, false];

  function flush() {
    if (running) return;
    running = true;
    const errors = [];
    while (queue.length > 0) {
      const { audience, ...change } = queue.shift();
      for (const one of audience) {
        if (!one.live) continue;
        if (one.once) one.live = false;
        try {
          one.listener(change);
        } catch (error) {
          errors.push(error);
        }
      }
    }
    running = false;
    if (errors.length > 0) throw errors.length === 1 ? errors[0] : new AggregateError(errors);
  }

  return {
    read: (object, name) => values[object][name],
    observe(target, name, listener, options) {
      const one = { target, name, listener, live: true, ...options };
      subscriptions.push(one);
      return () => (one.live = false);
    },
    write(object, name, value) {
      const oldValue = values[object][name];
      values[object][name] = value;
      const on = target =>
        subscriptions.filter(
          one => one.live && one.target === target && (one.name ?? name) === name,
        );
      const audience = [...(on(object).some(one => one.exclusive) ? [] : on(CLASS)), ...on(object)];
      if (oldValue === value || audience.length === 0) return;
      const change = { type: 'set', object, name, oldValue, value, audience };
      const key = name + object;
      if (held) {
        // Each listener's old value is that before the first write which it was there for.
        const starts = new Map(subscriptions.map(one => [one, oldValue]));
        for (const [one, start] of held.get(key)?.starts ?? []) starts.set(one, start);
        return held.set(key, { ...change, starts });
      }
      queue.push(change);
      flush();
    },
    batch(fn) {
      if (held) return fn();
      held = new Map();
      fn();
      for (const { audience, starts, ...change } of held.values()) {
        for (const one of audience) {
          const oldValue = starts.get(one);
          if (oldValue !== change.value) queue.push({ ...change, oldValue, audience: [one] });
        }
      }
      held = undefined;
      flush();
    },
  };
}

function play(system, program) {
  const [log, stops] = [[], []];
  let fuel = 40;
  const run = step => {
    if (step.kind === 'write') system.write(step.object, step.name, step.value);
    if (step.kind === 'stop') stops[step.index % stops.length]?.();
    if (step.kind === 'batch') system.batch(() => step.steps.forEach(run));
    if (step.kind !== 'observe') return;
    const id = stops.length;
    const listener = change => {
      log.push({ id, ...change, now: system.read(change.object, change.name) });
      if (fuel-- > 0) step.steps.forEach(run);
      if (step.throws) throw id;
    };
    stops.push(system.observe(step.target, step.name, listener, step.options));
  };
  for (const step of program) {
    try {
      run(step);
    } catch (error) {
      log.push({ thrown: error.errors ?? error });
    }
  }
  return log;
}

const name = fc.constantFrom('x', 'y');
const rarely = fc.nat(3).map(n => n === 0);
const step = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields });

function steps(depth, maxLength) {
  const write = step('write', { object: fc.nat(1), name, value: fc.nat(3) });
  const kinds = [write, write, write, step('stop', { index: fc.nat(20) })];
  if (depth > 0) {
    const options = fc.record({ once: rarely, exclusive: rarely });
    const listen = step('observe', {
      target: fc.nat(CLASS),
      name: fc.option(name, { nil: undefined }),
      throws: rarely,
      options,
      steps: steps(depth - 1, 2),
    });
    kinds.push(listen, listen, step('batch', { steps: steps(depth - 1, 5) }));
  }
  return fc.array(fc.oneof(...kinds), { maxLength, size: 'max' });
}

describe('the delivery rules', () => {
  it('hold for random writes, subscriptions, stops, batches and unruly listeners', () => {
    let events = 0;
    const agree = fc.property(steps(2, 30), program => {
      const expected = play(rules(), program);
      events += expected.length;
      expect(play(library(), program)).to.deep.equal(expected);
    });
    fc.assert(agree, { seed: 1, numRuns: 400 });
    expect(events).to.be.above(2000);
  });
});
