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
    const allowed = Math.max(1, Math.max(typed.length, candidate.length) / 3);
    const limit = Math.min(allowed, typed.length - 1, least - 1);
    const edits = distance(typed, candidate.toLowerCase(), limit);
    if (edits <= limit) {
      best = candidate;
      least = edits;
    }
  }
  return best;
}

/**
 * How many letters must be added, dropped, changed or swapped with their neighbour. It gives up, with
 * `Infinity`, once that is sure to be more than `limit`.
 */
function distance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return Infinity;
  let twoAbove: number[] = [];
  let above = [0];
  for (let j = 1; j <= b.length; j++) above.push(j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    let least = i + 1;
    for (let j = 0; j < b.length; j++) {
      const isSwap = i > 0 && j > 0 && a[i] === b[j - 1] && a[i - 1] === b[j];
      const changed = above[j]! + Number(a[i] !== b[j]);
      const edits = Math.min(
        changed,
        above[j + 1]! + 1,
        row[j]! + 1,
        isSwap ? twoAbove[j - 1]! + 1 : changed,
      );
      row.push(edits);
      least = Math.min(least, edits);
    }
    if (least > limit) return Infinity;
    twoAbove = above;
    above = row;
  }
  return above[b.length]!;
}
