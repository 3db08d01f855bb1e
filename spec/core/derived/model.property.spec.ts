import { expect } from 'chai';
import {
  assign,
  batch,
  cached,
  computed,
  del,
  effect,
  extend,
  field,
  invariant,
  link,
  masking,
  observable,
  observe,
  validate,
  ValidationError,
} from 'descry';
import fc from 'fast-check';
import { classWith } from '../../support/helpers.js';

const FORMULAS = {
  sum: o => o.x + o.y,
  pick: o => (o.x % 2 ? o.y : o.quiet),
  risky: o => (o.y === 3 ? expect.fail('three') : o.sum),
  product: o => o.x * o.y,
  masked: o => o.product + o.linked,
  overPick: o => o.pick * 2,
  across: o => (o.sum > 4 ? o.next.overPick : o.next.masked + o.product),
};
const DERIVED = Object.keys(FORMULAS);
const NAMES = ['x', 'y', 'quiet', 'linked', ...DERIVED];
const ALL = [0, 1, 2];
const PROTOTYPE = 3;
const fits = o => o.x + o.y <= 8;

function outcome(object, name) {
  try {
    return object[name];
  } catch (error) {
    if (error.message !== 'three') throw error;
    return undefined;
  }
}

/** Three objects in a ring. It keeps no derived value, so it cannot be stale. */
class Naive {
  stored = ALL.map(() => ({ x: 0, y: 0, quiet: 0, linked: 0 }));
  /** Each adds one to the reads of a name. */
  layers = [];
  /** The objects whose `linked` has changed since the links last ran, latest last. */
  #moved = [];
  #agreed = 0;

  view(at) {
    return new Proxy({}, { get: (_, name) => this.#read(at, name) });
  }

  /** Whether the values are accepted. */
  write(at, values, isChecked) {
    const before = this.stored[at];
    this.stored[at] = { ...before, ...values };
    if (Object.values(values).some(n => n < 0) || (isChecked && !fits(this.view(at)))) {
      this.stored[at] = before;
      return false;
    }
    if (before.linked !== this.stored[at].linked) this.#moved.push(at);
    return true;
  }

  runLinks() {
    const winner = this.#moved.splice(0).findLast(at => this.stored[at].linked !== this.#agreed);
    if (winner !== undefined) this.#agreed = this.stored[winner].linked;
    for (const values of this.stored) values.linked = this.#agreed;
  }

  #read(at, name) {
    if (name === 'next') return this.view((at + 1) % 3);
    const layers = this.layers.filter(one => one.name === name && [at, PROTOTYPE].includes(one.at));
    return (FORMULAS[name]?.(this.view(at)) ?? this.stored[at][name]) + layers.length;
  }
}

function ring() {
  const natural = validate(n => n >= 0);
  const Node = classWith({
    x: field({ default: 0 }, natural, observable),
    y: field({ default: 0 }, observable, natural),
    quiet: field({ factory: () => 0 }, natural),
    linked: field({ default: 0 }, natural, observable),
    sum: computed(FORMULAS.sum),
    pick: computed(FORMULAS.pick),
    risky: computed(FORMULAS.risky),
    product: cached(FORMULAS.product, { dependsOn: ['x', 'y'] }),
    masked: masking(FORMULAS.masked, { dependsOn: ['product', 'linked'] }),
    overPick: cached(FORMULAS.overPick, { dependsOn: ['pick'] }),
    across: computed(FORMULAS.across),
  });
  // The second half reads derived values in the midst of a change that may yet be refused.
  const rule = o => DERIVED.map(name => outcome(o, name)) && fits(o);
  invariant(Node.prototype, ['x', 'y'], rule, 'must fit');
  const objects = ALL.map(() => new Node());
  for (const at of ALL) objects[at].next = objects[(at + 1) % 3];
  link([objects[0], 'linked'], [objects[1], 'linked']);
  link([objects[1], 'linked'], [objects[2], 'linked']);
  return [...objects, Node.prototype];
}

/** Does each step to the real objects and to the naive ones. */
class Run {
  naive = new Naive();
  objects = ring();
  proxies = this.objects.map(object => new Proxy(object, {}));
  descendants = this.objects.map(object => Object.create(object));
  watchers = [];
  mistakes = [];

  perform([kind, ...args]) {
    this[kind](...args);
  }

  read(at, name, viaProxy) {
    const object = (viaProxy ? this.proxies : this.objects)[at];
    expect(outcome(object, name), name).to.equal(outcome(this.naive.view(at), name));
  }

  readThroughDescendant(at, name) {
    expect(outcome(this.descendants[at], name), name).to.equal(outcome(this.naive.view(at), name));
  }

  /** Observes a derived value through a second identity, whose effect the model does not follow. */
  watchThrough(identities, at, name) {
    effect(() => void outcome(this[identities][at], name));
  }

  write(at, name, value, object = this.objects[at]) {
    const isAccepted = this.naive.write(at, { [name]: value }, name === 'x' || name === 'y');
    this.#attempt(isAccepted, () => (object[name] = value));
  }

  writeThroughProxy(at, name, value) {
    this.#deafen();
    this.write(at, name, value, this.proxies[at]);
  }

  assign(at, values) {
    this.#attempt(this.naive.write(at, values, true), () => assign(this.objects[at], values));
  }

  del(at, name) {
    const isAccepted = name in FORMULAS || this.naive.write(at, { [name]: 0 }, name !== 'quiet');
    this.#attempt(isAccepted, () => del(this.objects[at], name));
  }

  extend(at, name) {
    if (at === PROTOTYPE) this.#deafen();
    const layer = { at, name };
    this.naive.layers.push(layer);
    layer.undo = extend(this.objects[at], name, base => ({ get: self => base.get(self) + 1 }));
  }

  undo(index) {
    const [layer] = this.naive.layers.splice(index, 1);
    if (layer?.at === PROTOTYPE) this.#deafen();
    layer?.undo();
  }

  batch(steps) {
    const calls = () => this.watchers.filter(one => !one.isNew).map(one => one.calls);
    batch(() => steps.forEach(step => (this.perform(step), calls().includes(1) && this.#early())));
  }

  listen(at, name) {
    // A listener of a field is told the value beneath the layers that were added later.
    const truth = () =>
      outcome(name in FORMULAS ? this.naive.view(at) : this.naive.stored[at], name);
    const watcher = { name, truth, known: truth(), calls: 0, isNew: true };
    watcher.stop = observe(this.objects[at], name, ({ oldValue, value }) => {
      if (oldValue === value || (!watcher.isDeaf && oldValue !== watcher.known))
        this.mistakes.push(`${name} went from ${oldValue} to ${value}, after ${watcher.known}`);
      Object.assign(watcher, { known: value, calls: watcher.calls + 1, isDeaf: false });
    });
    this.watchers.push(watcher);
  }

  effect(at, name) {
    const truth = () => outcome(this.naive.view(at), name);
    const watcher = { name, truth, calls: -1, isNew: true };
    watcher.stop = effect(() => {
      const known = outcome(this.objects[at], name);
      Object.assign(watcher, { known, calls: watcher.calls + 1, isDeaf: false });
    });
    this.watchers.push(watcher);
  }

  stop(index) {
    this.watchers.splice(index, 1)[0]?.stop();
  }

  /** After each step that is not part of a batch. */
  verify() {
    this.naive.runLinks();
    expect(this.mistakes).to.deep.equal([]);
    for (const watcher of this.watchers) {
      const { name, known, truth, calls, isDeaf } = watcher;
      if (!isDeaf) expect(known, `what is known of ${name}`).to.equal(truth());
      if (name !== 'linked') expect(calls, `calls for ${name}`).to.be.at.most(1);
      Object.assign(watcher, { calls: 0, isNew: false });
    }
  }

  /** For the changes that are documented to wake nobody. */
  #deafen() {
    for (const watcher of this.watchers) watcher.isDeaf = true;
  }

  #early() {
    this.mistakes.push('somebody was called inside a batch');
  }

  #attempt(isAccepted, change) {
    if (isAccepted) change();
    else expect(change).to.throw(ValidationError);
  }
}

const one = (...values) => fc.constantFrom(...values);
const step = (kind, ...args) => fc.tuple(fc.constant(kind), ...args);
const at = one(...ALL);
const value = fc.integer({ min: -1, max: 6 });
const values = fc.record({ x: value, y: value, quiet: value, linked: value }, { requiredKeys: [] });
const write = step('write', at, one('x', 'y', 'quiet', 'linked'), value);
const layered = one('x', 'quiet', 'sum', 'pick', 'product');
const simple = fc.oneof(
  { arbitrary: write, weight: 4 },
  { arbitrary: step('read', at, one(...NAMES), fc.boolean()), weight: 3 },
  { arbitrary: step('assign', at, values), weight: 2 },
  step('del', at, one('x', 'y', 'quiet', ...DERIVED)),
  step('extend', at, layered),
  step('listen', at, one('x', 'y', 'linked', ...DERIVED)),
  step('effect', at, one(...NAMES)),
  step('stop', fc.nat(3)),
);
const steps = fc.array(
  fc.oneof(
    { arbitrary: simple, weight: 12 },
    { arbitrary: step('batch', fc.array(simple, { maxLength: 8 })), weight: 4 },
    step('writeThroughProxy', at, one('x', 'y', 'quiet'), value),
    step('extend', one(PROTOTYPE), layered),
    step('undo', fc.nat(1)),
  ),
  { maxLength: 40, size: 'max' },
);

// An observed value that nothing has woken skips the check of its sources. These steps try to change
// one without waking it: twice in a batch, or through another identity of the same object.
const readAny = step('read', at, one(...DERIVED), fc.boolean());
const writeAndRead = fc.array(fc.oneof(write, readAny), { minLength: 4, maxLength: 8 });
const stepsWhileObserved = fc
  .tuple(
    fc.array(step('effect', at, one(...DERIVED)), { minLength: 4, maxLength: 12 }),
    fc.array(
      fc.oneof(
        { arbitrary: write, weight: 4 },
        { arbitrary: readAny, weight: 4 },
        { arbitrary: step('batch', writeAndRead), weight: 3 },
        { arbitrary: step('writeThroughProxy', at, one('x', 'y', 'quiet'), value), weight: 2 },
        { arbitrary: step('readThroughDescendant', at, one('sum', 'risky')), weight: 2 },
        step('watchThrough', one('proxies', 'descendants'), at, one('sum', 'risky')),
        simple,
      ),
      { maxLength: 40, size: 'max' },
    ),
  )
  .map(parts => parts.flat());

function agrees(all) {
  const run = new Run();
  for (const next of all) {
    run.perform(next);
    run.verify();
  }
  for (const index of ALL) for (const name of NAMES) run.read(index, name, false);
}

describe('any mixture of changes', () => {
  it('leaves reads, listeners and effects in agreement with a model that caches nothing', () => {
    fc.assert(fc.property(steps, agrees), { seed: 1, numRuns: 300 });
  });

  it('does so while most values are observed, through proxies and descendants too', () => {
    fc.assert(fc.property(stepsWhileObserved, agrees), { seed: 1, numRuns: 300 });
  });
});
