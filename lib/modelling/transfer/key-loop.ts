// Generates the loop that writes data to the fields of a new object. It has a `case` for each field,
// in which V8 can inline the field's checks and its store. It handles only what goes well. At the
// first key that it cannot write, it stops, and a `Load` goes on from there.
//
// The source is built from indexes alone: names, keys and functions are passed in as constants.

import { compile } from '../../core/codegen.js';
import { takeRefusal } from '../../core/fields/refusal.js';
import { getOrCreate } from '../../core/support/objects.js';
import { level, useLazyErrors } from '../plan/level.js';
import type { PlanEntry } from '../plan/plan-entry.js';
import type { Plan } from '../plan/plan.js';
import type { Handover } from './load.js';
import type { Data } from './snapshot.js';
import { type Constant, MASK_BITS, writeSource } from './write-source.js';

/**
 * Writes the data's keys in order. Returns `undefined` if every key is done, or else where it stopped. It
 * must run inside a transaction. For `tag`, see `Builder.build`.
 */
export type KeyLoop = (
  self: object,
  data: Data,
  ignoreUnknown: boolean,
  tag: string | undefined,
) => Handover | undefined;

/** Comparing a key with this many others, one by one, is faster than looking it up in a Map. */
const MAX_COMPARISONS = 32;
/** Ignored keys are remembered up to this position in the data. */
const MAX_IGNORED = 1000;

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
    const body = entry.field && entry.set ? caseSource(plan, index, constant) : 'break keys;';
    return `case ${usesMap ? index : constant(entry.key)}: ${body}`;
  });
  const masks = Array.from(
    { length: Math.floor(entries.length / MASK_BITS) + 1 },
    (_, i) => `mask${i}`,
  );
  const levelName = constant(level);
  // `@__KEY__` has the build shorten the string as it does the property's name.
  const ignores = `${levelName}.${/* @__KEY__ */ 'ignoresUnknown'}`;
  // The key that was last ignored at each position. The next data usually has the same one there, and
  // then needs no search of the object and its prototypes.
  const ignored = constant([]);

  return `function writeKeys(self, data, ignoreUnknown, tag) {
    const { depth } = ${levelName}, outer = ${ignores};
    let keyCount = 0, givenCount = 0, value, verdict, writing = -1, thrown;
    let ${masks.map(mask => `${mask} = 0`).join()};
    ${levelName}.depth = depth + 1;
    ${ignores} = ignoreUnknown;
    try {
      keys: {
        for (const key in data) {
          const isIgnored = ignoreUnknown && keyCount < ${ignored}.length && ${ignored}[keyCount] === key;
          if (!isIgnored && Object.prototype.hasOwnProperty.call(data, key)) {
            switch (${usesMap ? `${constant(indexes)}.get(key)` : 'key'}) {
              ${cases.join('\n')}
              default:
                if ((!ignoreUnknown && key !== tag) || key in self) break keys;
                if (ignoreUnknown) ${constant(remember)}(${ignored}, keyCount, key);
            }
          }
          keyCount++;
        }
        if (givenCount === ${completeCount} || Object.getOwnPropertySymbols(data).length === 0) return undefined;
      }
    } catch (error) {
      thrown = { error };
    } finally {
      ${levelName}.depth = depth;
      ${ignores} = outer;
    }
    return ${constant(handOver)}(${constant(entries)}, keyCount, givenCount, writing, thrown, [${masks.join()}]);
  }`;
}

/** The `case` of one field. While its layers run, `writing` is its index. */
function caseSource(plan: Plan, index: number, constant: Constant): string {
  return `if ((value = data[key]) === undefined) break;
    writing = ${index};
    ${writeSource(plan, index, constant)}
    writing = -1;
    givenCount++;
    break;`;
}

/**
 * Notes that `key` was ignored at this position. Any gap before it gets the same key, which can be ignored
 * anywhere. An empty gap would cost time, because V8 compares fastest where it has seen nothing but strings.
 */
function remember(ignored: string[], position: number, key: string): void {
  if (position >= MAX_IGNORED) return;
  while (ignored.length < position) ignored.push(key);
  ignored[position] = key;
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
  const failedEntry = writing < 0 ? undefined : entries[writing];
  const refusal = failedEntry && !thrown ? takeRefusal() : undefined;
  const unjournalledFields = entries.filter(
    (_, i) => masks[Math.floor(i / MASK_BITS)]! & (1 << (i % MASK_BITS)),
  );
  return { keyCount, givenCount, failedEntry, refusal, thrown, unjournalledFields };
}
