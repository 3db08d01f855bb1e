// The library's own reads, which no listener hears.

/** `listeners` counts those that hear reads. While there is none, a read tests only that. */
export const reads = { listeners: 0, muted: 0 };

export function unheard<Result>(fn: () => Result): Result {
  reads.muted++;
  try {
    return fn();
  } finally {
    reads.muted--;
  }
}

export function readUnheard(self: object, name: PropertyKey): unknown {
  return unheard(() => Reflect.get(self, name));
}

/**
 * A value for comparison, or `undefined` where there is none to be had. A getter's error is
 * dropped: whether a write succeeds must not depend on whether somebody listens.
 */
export function peek(get: ((self: object) => unknown) | undefined, self: object): unknown {
  try {
    return reads.listeners === 0 ? get?.(self) : peekMuted(get, self);
  } catch {
    return undefined;
  }
}

function peekMuted(get: ((self: object) => unknown) | undefined, self: object): unknown {
  return unheard(() => get?.(self));
}
