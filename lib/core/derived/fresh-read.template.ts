import type { Context } from '../state/context.js';
import type { Cell } from './cell.js';
import type { Result } from './result.js';

/**
 * The getter of a derived attribute. It returns the cached value if that is known to be up to date
 * and no consumer is running. Otherwise it calls `read`, or `readTracked` for a consumer.
 */
export default function freshRead(
  key: symbol,
  isReady: typeof Cell.isReady,
  context: Readonly<Context>,
  read: (self: object, cell: Cell<Result> | undefined) => unknown,
  readTracked: (self: object, cell: Cell<Result>) => unknown,
): (self: object) => unknown {
  return self => {
    const cell = (self as Record<symbol, Cell<Result> | undefined>)[key];
    if (cell === undefined) return read(self, cell);
    if (context.consumer !== undefined) return readTracked(self, cell);
    return isReady(cell, self) ? cell.readyValue() : read(self, cell);
  };
}
