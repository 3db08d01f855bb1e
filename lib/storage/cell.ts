import { record } from '../core/journal.js';

/** A value that is kept for one object, out of sight. It can change after the object is frozen. */
export interface Cell {
  /**
   * The object that it was filled for, or `undefined` while it is empty. An heir of that object
   * inherits the cell, and this is how a reader tells that it is not the heir's own.
   */
  owner: object | undefined;
  value: unknown;
}

export function emptyCell(): Cell {
  return { owner: undefined, value: undefined };
}

/** Fills the cell for `owner`, or empties it. */
export function setCell(cell: Cell, owner: object | undefined, value?: unknown): void {
  const before = { owner: cell.owner, value: cell.value };
  record(undefined, () => Object.assign(cell, before));
  cell.owner = owner;
  cell.value = value;
}

/** A template for `specialize`: reads the cell at `self[key]`, if it was filled for this object. */
export function cellReader(
  key: symbol,
  absent: (self: object) => unknown,
): (self: object) => unknown {
  return self => {
    const cell = (self as Record<symbol, Cell>)[key];
    return cell !== undefined && cell.owner === self ? cell.value : absent(self);
  };
}
