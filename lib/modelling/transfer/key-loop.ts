// Generates the loop that writes data to the fields of a new object. It has a `case` for each field,
// in which V8 can inline the field's checks and its store. It handles only what goes well. At the
// first key that it cannot write, it stops, and a `Load` goes on from there.
//
// The source is built from indexes alone: names, keys and functions are passed in as constants.

import { compile } from '../../core/codegen.js';
import type { Write } from '../../core/descriptors/protocol.js';
import type { Step } from '../../core/fields/pipe.template.js';
import type { CheckStep } from '../../core/fields/predicate.js';
import { REFUSED, takeRefusal } from '../../core/fields/refusal.js';
import { pipes } from '../../core/fields/write-step.js';
import { initialWrite } from '../../core/state/initial-write.js';
import type { Key } from '../../core/support/keys.js';
import { getOrCreate } from '../../core/support/objects.js';
import { level, useLazyErrors } from '../plan/level.js';
import type { PlanEntry } from '../plan/plan-entry.js';
import type { Plan } from '../plan/plan.js';
import { trySetOf } from '../plan/setter-forms.js';
import { isWide, reserve } from '../plan/shapes.js';
import type { Handover } from './load.js';
import type { Data } from './snapshot.js';

/**
 * Writes the data's keys in order. Returns `undefined` if that has left nothing to do. It must run
 * inside a transaction.
 */
export type KeyLoop = (self: object, data: Data, ignoreUnknown: boolean) => Handover | undefined;

/** Comparing a key with this many others, one by one, is faster than looking it up in a Map. */
const MAX_COMPARISONS = 32;
/** How many bits of a mask are used. V8 keeps an integer of this size in a register. */
const MASK_BITS = 30;

/** Returns the name under which the generated code sees `value`. */
type Constant = (value: unknown) => string;

/**
 * The loop for a plan, or `undefined` where code cannot be generated. For `completeCount`, see
 * `Load`.
 */
export function keyLoopFor(plan: Plan, completeCount: number): KeyLoop | undefined {
  useLazyErrors();
  const names = new Map<unknown, string>();
  const loop = loopSource(plan, completeCount, value =>
    getOrCreate(names, value, () => `c${names.size}`),
  );
  const constants = [...names.values()].map((name, i) => `${name} = values[${i}]`).join();
  const source = `values => { const ${constants}; return ${loop} }\n//# sourceURL=descry/key-loop.js\n`;
  return (compile(plan.holder, source) as ((all: unknown[]) => KeyLoop) | undefined)?.([
    ...names.keys(),
  ]);
}

function loopSource(plan: Plan, completeCount: number, constant: Constant): string {
  const { entries } = plan;
  const indexes = new Map(entries.map(({ key }, index) => [key, index]));
  const usesMap = entries.length > MAX_COMPARISONS;
  const cases = entries.map((entry, index) => {
    const body = entry.field && entry.set ? fieldSource(plan, index, constant) : 'break keys;';
    return `case ${usesMap ? index : constant(entry.key)}: ${body}`;
  });
  const masks = Array.from(
    { length: Math.floor(entries.length / MASK_BITS) + 1 },
    (_, i) => `mask${i}`,
  );
  const shared = constant(level);

  return `function writeKeys(self, data, ignoreUnknown) {
    const { depth, ignoresUnknown } = ${shared};
    let keyCount = 0, givenCount = 0, value, verdict, writing = -1, thrown;
    let ${masks.map(mask => `${mask} = 0`).join()};
    ${shared}.depth = depth + 1;
    ${shared}.ignoresUnknown = ignoreUnknown;
    try {
      keys: {
        for (const key in data) {
          if (Object.prototype.hasOwnProperty.call(data, key)) {
            switch (${usesMap ? `${constant(indexes)}.get(key)` : 'key'}) {
              ${cases.join('\n')}
              default: if (!ignoreUnknown || key in self) break keys;
            }
          }
          keyCount++;
        }
        if (givenCount === ${completeCount} || Object.getOwnPropertySymbols(data).length === 0) return undefined;
      }
    } catch (error) {
      thrown = { error };
    } finally {
      ${shared}.depth = depth;
      ${shared}.ignoresUnknown = ignoresUnknown;
    }
    return ${constant(handOver)}(${constant(entries)}, keyCount, givenCount, writing, thrown, [${masks.join()}]);
  }`;
}

/**
 * The `case` of one field. While its layers run, `writing` is its index. A field's first value gets no
 * journal entry, and only sets a bit in a mask: the entries are needed only if the loop stops.
 */
function fieldSource(plan: Plan, index: number, constant: Constant): string {
  const entry = plan.entries[index]!;
  const field = entry.field!;
  const { steps, next } = leadingSteps(entry.setInitial!);
  const refused = constant(REFUSED);
  const key = constant(field.key);
  const lines = steps.map(step => {
    const { parts } = step as CheckStep;
    if (!parts) return `if ((value = ${constant(step)}(value, self)) === ${refused}) break keys;`;
    return `if ((verdict = ${constant(parts.predicate)}(value, self)) !== true &&
      ${constant(parts.judge)}(verdict, value, self) === ${refused}) break keys;`;
  });
  if (next === field.write) {
    lines.push(`if (${key} in self || ${constant(field.source)}.isTracked || ${constant(field)}.interceptsWrites) {
      ${constant(next)}(self, value);
    } else {
      ${isWide(plan) ? `${constant(reserve)}(self, ${key});` : ''}
      try { self[${key}] = value } catch (error) { throw ${constant(field)}.explainFailure(self, error) }
      mask${Math.floor(index / MASK_BITS)} |= ${1 << (index % MASK_BITS)};
    }`);
  } else lines.push(`if (${constant(trySetOf(next))}(self, value) === ${refused}) break keys;`);
  const write = lines.join('\n');
  // Only `readonly` and users' layers ask about the write that is under way.
  const needsMarks = entry.isReadonly || next !== field.write;
  return `if ((value = data[key]) === undefined) break;
    writing = ${index};
    ${needsMarks ? markedSource(write, entry.name, constant) : write}
    writing = -1;
    givenCount++;
    break;`;
}

/** Runs `write` as the initial value of `name`, whose error this level catches. */
function markedSource(write: string, name: Key, constant: Constant): string {
  const [initial, caught] = [constant(initialWrite), constant(level)];
  return `{
    const { object, name } = ${initial}, { object: caughtObject, name: caughtName } = ${caught};
    ${initial}.object = ${caught}.object = self;
    ${initial}.name = ${caught}.name = ${constant(name)};
    try { ${write} } finally {
      ${initial}.object = object, ${initial}.name = name;
      ${caught}.object = caughtObject, ${caught}.name = caughtName;
    }
  }`;
}

/** The steps with which a setter begins, and the setter that follows them. */
function leadingSteps(set: Write): { steps: Step[]; next: Write } {
  const pipe = pipes.get(set);
  if (!pipe) return { steps: [], next: set };
  const { steps, next } = leadingSteps(pipe.next);
  return { steps: [...pipe.steps, ...steps], next };
}

/** Says where the loop has stopped. */
function handOver(
  entries: readonly PlanEntry[],
  keyCount: number,
  givenCount: number,
  writing: number,
  thrown: Handover['thrown'],
  masks: readonly number[],
): Handover {
  const failed = writing < 0 ? undefined : entries[writing];
  const refusal = failed && !thrown ? takeRefusal() : undefined;
  const unrecorded = entries.filter(
    (_, i) => masks[Math.floor(i / MASK_BITS)]! & (1 << (i % MASK_BITS)),
  );
  return { keyCount, givenCount, failed, refusal, thrown, unrecorded };
}
