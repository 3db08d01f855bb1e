import type { Context } from '../state/context.js';
import type { Cell } from './cell.js';

/**
 * The getter of a derived attribute. It returns the cached value if that is known to be up to date
 * and no consumer is running. Otherwise it calls `read`.
 */
export default function freshRead(
  key: symbol,
  isReady: typeof Cell.isReady,
  context: Readonly<Context>,
  read: (self: object, cell: Cell | undefined) => unknown,
): (self: object) => unknown {
  return self => {
    const cell = (self as Record<symbol, Cell | undefined>)[key];
    return cell !== undefined && isReady(cell, self) && context.consumer === undefined
      ? cell.readyValue()
      : read(self, cell);
  };
}
