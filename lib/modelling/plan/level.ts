// The level of nested data that is being written. Each object and each collection is one level.

import type { RawIssue, ValidationError } from '../../core/errors/validation-error.js';
import { interceptWriteErrors } from '../../core/fields/refusal.js';
import type { Key } from '../../core/support/keys.js';
import { lazyError } from './lazy-error.js';

export interface Level {
  /** How many objects and collections of the data enclose the value that is being written. */
  depth: number;
  /** Whether the call that began the load was given `{ unknown: 'ignore' }`. */
  ignoresUnknown: boolean;
  /** How many issues this level and the enclosing ones have found. */
  issueCount: number;
  /** The object and attribute that are being written. The load catches that write's error, so a cheap one will do. */
  object: object | undefined;
  name: Key | undefined;
}

/**
 * Only the loops that go down a level change this: `Load.run`, `ItemLayers.convertAll` and the
 * generated loop of `key-loop.ts`. Each restores the fields itself, in a `finally`. A helper for that
 * would add a stack frame per level, and 500 levels already take most of the stack.
 */
export const level: Level = {
  depth: 0,
  ignoresUnknown: false,
  issueCount: 0,
  object: undefined,
  name: undefined,
};

/** Goes one level down, to write values of `object` and collect the issues of those it refuses. */
export function enterLevel(object: object): void {
  useLazyErrors();
  level.depth++;
  level.object = object;
}

/** From now on, a refused write gets a cheap error if it is the one that `level` names. */
export function useLazyErrors(): void {
  interceptWriteErrors(lazyErrorIfCaught);
}

function lazyErrorIfCaught(
  self: object,
  name: Key,
  rawIssues: readonly RawIssue[],
): ValidationError | undefined {
  return self === level.object && name === level.name ? lazyError(self, rawIssues) : undefined;
}
