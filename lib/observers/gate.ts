// Tells an attribute, in one load, how much work a write needs.

import { chainOf, isPrototype, obtain, parentOf } from '../core/objects.js';
import type { Write } from '../core/protocol.js';
import { everyName, type Interest, listenersAt, type Topic } from './audience.js';

/** Nobody listens to this attribute, on any object. */
export const QUIET = 0;
/** Only single objects have listeners, by name: one look-up finds them. */
export const NARROW = 1;
/** There may be class-wide listeners, unnamed ones or dependent caches. */
export const WIDE = 2;
/** Subscriptions have changed since the last `survey`. */
export const UNKNOWN = 3;

export interface Gate {
  state: number;
}

/** The gates that have a verdict to forget. A gate refers to nothing, so this keeps no class alive. */
let surveyed: Gate[] = [];

/** Works out the state of the gate of an attribute that `home` holds. */
export function survey(gate: Gate, home: object | undefined, topic: Topic): void {
  if (!home) return;
  if (!isPrototype(home)) {
    // A Proxy of a single object shares its accessor, and no count on `home` would show that.
    gate.state = WIDE;
    return;
  }
  const interest = topic.interest.get(home);
  const wide =
    interest?.wide ||
    everyName.interest.get(home)?.wide ||
    chainOf(home).some(link => listenersAt(link, topic).length > 0);
  gate.state = wide ? WIDE : interest?.narrow ? NARROW : QUIET;
  surveyed.push(gate);
}

/**
 * Counts an interest in `topic` on each class of `target`, and on `homes`, which differ only where
 * an accessor was copied from another class. Gives the function that withdraws it.
 */
export function declareInterest(
  target: object,
  homes: readonly object[],
  topic: Topic,
  kind: keyof Interest,
): () => void {
  const classWide = isPrototype(target);
  const counts = [...chainOf(classWide ? target : parentOf(target)), ...homes].map(link =>
    obtain(topic.interest, link, () => ({ narrow: 0, wide: 0 })),
  );
  count(counts, classWide ? 'wide' : kind, 1, classWide);
  return count.bind(undefined, counts, classWide ? 'wide' : kind, -1, classWide);
}

function count(counts: Interest[], kind: keyof Interest, step: number, classWide: boolean): void {
  // Listeners above an attribute's holder are not in its counts, so they always call for a survey.
  let changed = classWide;
  for (const interest of counts) {
    const before = interest[kind];
    interest[kind] += step;
    changed ||= before === 0 || interest[kind] === 0;
  }
  if (!changed) return;
  for (const gate of surveyed) gate.state = UNKNOWN;
  surveyed = [];
}

/**
 * A template for `specialize`: takes the `quiet` road while the gate is in this `state`, unless the
 * object is among the `observed`. A layer on that road may be the first to fill a cache that depends
 * on the attribute. That moves the gate, and `reset` is then due.
 *
 * For no objects pass `null`: V8 would not treat `undefined` as a constant.
 */
export function gated(
  gate: Gate,
  state: number,
  observed: Topic['audiences'] | null,
  quiet: Write,
  watched: Write,
  reset: (self: object) => void,
): Write {
  return (self, value) => {
    if (gate.state !== state || observed?.has(self)) return watched(self, value);
    quiet(self, value);
    if (gate.state !== state) reset(self);
  };
}
