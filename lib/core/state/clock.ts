// A counter that orders all tracked changes. While it stands still, every derived value that was up
// to date is still up to date.

export interface Clock {
  readonly time: number;
}

const state = { time: 0 };

/** An object, so that a template can read the time without a call. */
export const clock: Clock = state;

/** Advances the clock, and returns the new time. A rollback never turns it back. */
export function tick(): number {
  return ++state.time;
}
