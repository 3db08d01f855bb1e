import { setImmediate } from 'node:timers/promises';
import { measure } from 'mitata';

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

/**
 * The median time of one call, in nanoseconds, over about 60 ms. mitata allocates large arrays before
 * it starts. For a short while after that, work that allocates can look several times slower.
 */
export async function nanoseconds(work: () => void): Promise<number> {
  return (
    await measure(work, { min_cpu_time: 60e6, min_samples: 3, batch_threshold: 0, gc: false })
  ).p50;
}

/**
 * The median result of each meter. They take short turns, so that a slow spell of the machine falls
 * on all alike. A third as many turns go first, only to warm the code.
 */
export async function inTurns(
  meters: readonly (() => Promise<number>)[],
  turns = 24,
): Promise<number[]> {
  const results = meters.map((): number[] => []);
  for (let turn = -turns / 3; turn < turns; turn++) {
    for (const [i, meter] of meters.entries()) {
      const result = await meter();
      if (turn >= 0) results[i]!.push(result);
      // The target of a new WeakRef lives until the event loop turns.
      await setImmediate();
    }
  }
  return results.map(median);
}

/** The heap that one result of `make` keeps alive, over `count` of them. */
export function bytes(count: number, make: (index: number) => unknown): number {
  const kept = Array.from<unknown>({ length: count });
  const before = heap();
  for (let i = 0; i < count; i++) kept[i] = make(i);
  return (heap() - before) / kept.length;
}

function heap(): number {
  // V8 lets go of unused generated code only after several collections.
  for (let i = 0; i < 16; i++) globalThis.gc!();
  return process.memoryUsage().heapUsed;
}
