const LONGEST = 64;

/**
 * The candidate that is the fewest edits away from `word`. It allows one edit, or a third of the
 * longer word's length, but fewer edits than `word` has letters.
 */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.slice(0, LONGEST).toLowerCase();
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const edits = distance(typed, candidate.toLowerCase());
    if (
      edits < least &&
      edits <= Math.max(1, Math.max(typed.length, candidate.length) / 3) &&
      edits < typed.length
    ) {
      best = candidate;
      least = edits;
    }
  }
  return best;
}

/** How many letters must be added, dropped, changed or swapped with their neighbour. */
function distance(a: string, b: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const isSwap = i > 0 && j > 0 && a[i] === b[j - 1] && a[i - 1] === b[j];
      const changed = above[j]! + Number(a[i] !== b[j]);
      row.push(
        Math.min(changed, above[j + 1]! + 1, row[j]! + 1, isSwap ? twoAbove[j - 1]! + 1 : changed),
      );
    }
    [twoAbove, above] = [above, row];
  }
  return above[b.length]!;
}
