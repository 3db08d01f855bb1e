// The source with which the generated loop writes `value` to one field of `self`. It does what the
// field's built-in layers do, and calls the rest. A refusal leaves the loop, by `break keys`.

import type { Write } from '../../core/descriptors/protocol.js';
import { REFUSED } from '../../core/fields/refusal.js';
import { type KnownStep, pipes } from '../../core/fields/write-step.js';
import { initialWrite } from '../../core/state/initial-write.js';
import type { Key } from '../../core/support/keys.js';
import { level } from '../plan/level.js';
import type { Plan } from '../plan/plan.js';
import { setterForms, type TrySet, trySetOf } from '../plan/setter-forms.js';
import { isWide, reserve } from '../plan/shapes.js';

/** Returns the name under which the generated code sees `value`. */
export type Constant = (value: unknown) => string;

/** How many bits of a mask are used. V8 stores an integer of this size without allocating. */
export const MASK_BITS = 30;

export function writeSource(plan: Plan, index: number, constant: Constant): string {
  const entry = plan.entries[index]!;
  const sourceOf = (set: Write): string => {
    const pipe = pipes.get(set);
    if (pipe)
      return pipe.steps.map(step => stepSource(step, constant)).join('') + sourceOf(pipe.next);
    const { bypass } = setterForms.get(set) ?? {};
    if (bypass)
      return `if (value === ${constant(bypass.absent)}) { ${sourceOf(bypass.base)} } else { ${sourceOf(bypass.inner)} }`;
    if (set === entry.field!.write) return storeSource(plan, index, constant);
    return callSource(trySetOf(set), entry.name, constant);
  };
  return sourceOf(entry.setInitial!);
}

function stepSource(step: KnownStep, constant: Constant): string {
  const { check, isSkippedForInitial } = step;
  const refused = constant(REFUSED);
  if (isSkippedForInitial) return '';
  if (!check) return `if ((value = ${constant(step)}(value, self)) === ${refused}) break keys;\n`;
  return `if ((verdict = ${constant(check.predicate)}(value, self)) !== true &&
    ${constant(check.judge)}(verdict, value, self) === ${refused}) break keys;\n`;
}

/**
 * A field's first value, where nothing tracks it, is stored with no journal entry. It only sets a bit
 * in a mask, which is read if the load has to be undone.
 */
function storeSource(plan: Plan, index: number, constant: Constant): string {
  const storage = plan.entries[index]!.field!;
  const [field, key, source] = [storage, storage.key, storage.source].map(constant);
  // The build shortens these property names, and `@__KEY__` tells it to do the same to the strings.
  const isTracked = /* @__KEY__ */ 'isTracked';
  const interceptsWrites = /* @__KEY__ */ 'interceptsWrites';
  const explainFailure = /* @__KEY__ */ 'explainFailure';
  return `if (${key} in self || ${source}.${isTracked} || ${field}.${interceptsWrites} === true) {
    ${constant(storage.write)}(self, value);
  } else {
    ${isWide(plan) ? `${constant(reserve)}(self, ${key});` : ''}
    try { self[${key}] = value } catch (error) { throw ${field}.${explainFailure}(self, error) }
    mask${Math.floor(index / MASK_BITS)} |= ${1 << (index % MASK_BITS)};
  }`;
}

/**
 * Calls a setter that may have a user's layer. As `Load` does, this marks the write as initial. It also sets
 * `level.object` and `level.name`, so that a refusal which is thrown here gets a cheap error.
 */
function callSource(set: TrySet, name: Key, constant: Constant): string {
  const [initialName, levelName] = [constant(initialWrite), constant(level)];
  return `{
    const { object, name } = ${initialName}, { object: levelObject, name: levelKey } = ${levelName};
    ${initialName}.object = ${levelName}.object = self;
    ${initialName}.name = ${levelName}.name = ${constant(name)};
    try {
      if (${constant(set)}(self, value) === ${constant(REFUSED)}) break keys;
    } finally {
      ${initialName}.object = object, ${initialName}.name = name;
      ${levelName}.object = levelObject, ${levelName}.name = levelKey;
    }
  }`;
}
