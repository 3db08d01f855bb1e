import type { Clock } from '../state/clock.js';
import type { Context } from '../state/context.js';
import type { Cell, Result } from './result.js';

/**
 * The getter of a derived attribute. It returns the cached value if that is known to be up to date
 * and no consumer is running. Otherwise it calls `read`.
 */
export default function freshRead(
  key: symbol,
  clock: Clock,
  context: Readonly<Context>,
  read: (self: object, result: Result | undefined) => unknown,
): (self: object) => unknown {
  return self => {
    const result = (self as Record<symbol, Cell | undefined>)[key]?.result;
    if (result === undefined || result.owner !== self) return read(self, undefined);
    return result.readyAt === clock.time && context.consumer === undefined
      ? result.value
      : read(self, result);
  };
}
