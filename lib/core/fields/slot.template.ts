import type { Write } from '../descriptors/protocol.js';
import type { Context, Tracking } from '../state/context.js';
import type { Source } from '../state/source.js';
import type { Compacting } from './compact.js';

/** The slow paths of a slot, which `FieldStorage` supplies. */
export interface SlotHooks {
  /**
   * Whether `set` must call `store`: for a secret field, or while a default is being made. With `'first'`, it
   * must only for an object that has no value yet, so that `afterChange` is called.
   */
  readonly interceptsWrites: boolean | 'first';
  /** Called at least whenever an object gains or loses its stored value. Enumerable models use it. */
  readonly afterChange: ((self: object) => void) | undefined;
  /**
   * Called after each change of a tracked field, before consumers are woken. Deep listeners use it.
   * `isNotify` is true if `notify` has reported the change, and no write has.
   */
  readonly afterTrackedChange: ((self: object, isNotify?: boolean) => void) | undefined;
  readonly defaults: {
    /** Present where objects may differ in their defaults, which only `read` can tell apart. */
    readonly findProvider: unknown;
    overridesInheritedValue(type: object): boolean;
    /** Returns the default, or `unset` if there is none. */
    read(self: object): unknown;
  };
  store(self: object, value: unknown): void;
  /** Undoes a write. */
  readonly restore: (self: object, before: unknown) => void;

  /** The error to throw when the language refuses a write. */
  explainFailure(self: object, error: unknown): unknown;
}

export interface Slot {
  readonly isStored: (self: object) => boolean;
  /** Returns the stored value or the cached default, or else `unset`. It tracks nothing. */
  readonly readKnown: (self: object) => unknown;
  readonly get: (self: object) => unknown;
  readonly set: Write;
  /** Stores a value, whatever `interceptsWrites` says. */
  readonly put: Write;
}

/** A default that has been read, as it is cached in one object's hidden slot. */
export interface CachedDefault {
  /**
   * The object that it was made for. An object that inherits from that one sees this record too.
   */
  owner: object | undefined;
  value: unknown;
}

/** The hot functions of a field, which read and write `self[key]`. */
export default function slot(
  key: symbol,
  defaultKey: symbol,
  unset: symbol,
  source: Source,
  hooks: SlotHooks,
  context: Readonly<Context>,
  tracking: Readonly<Tracking>,
  compacting: Compacting,
  tick: () => number,
  markWritten: (source: Source, self: object) => void,
): Slot {
  type Slots = Record<symbol, unknown>;
  const { defaults, restore } = hooks;

  const isStored = (self: object): boolean =>
    key in self && !(typeof self === 'function' && defaults.overridesInheritedValue(self));

  const readKnown = (self: object): unknown => {
    if (isStored(self)) return (self as Slots)[key];
    const cached = (self as Record<symbol, CachedDefault | undefined>)[defaultKey];
    return cached?.owner === self && defaults.findProvider === undefined ? cached.value : unset;
  };

  // A function of its own, because V8 inlines the large `defaults.read` into its caller. That
  // would make `read` too large to be inlined into the user's code.
  const readDefault = (self: object): unknown => defaults.read(self);

  const read = (self: object): unknown => {
    let value = readKnown(self);
    if (value === unset) value = readDefault(self);
    context.consumer?.track(source, self, value);
    return value === unset ? undefined : value;
  };

  const put: Write = (self, value) => {
    if (tracking.transact && source.isTracked && tracking.transact(source, put, self, value))
      return;
    if (context.isRecording) {
      const journal = context.journal!;
      // V8 decides the two `in` tests when it compiles. `hasOwn` is a call, and is rarely needed.
      const isOwn =
        key in self &&
        (!(key in (Object.getPrototypeOf(self) ?? self)) || Object.hasOwn(self, key));
      const before = isOwn ? (self as Slots)[key] : unset;
      journal.entries = { self, undo: restore, before, earlier: journal.entries };
    }
    if (compacting.object === self && !(key in self)) compacting.reserve(self, key);
    // Advance the clock before the write too: a Proxy's trap may read a derived value during it.
    if (source.isTracked) source.writtenAt = tick();
    try {
      (self as Slots)[key] = value;
    } catch (error) {
      throw hooks.explainFailure(self, error);
    }
    hooks.afterChange?.(self);
    if (!source.isTracked) return;
    hooks.afterTrackedChange?.(self);
    markWritten(source, self);
  };

  return {
    isStored,
    readKnown,
    put,
    get(self) {
      const value = (self as Slots)[key];
      if (value === undefined || (tracking.isEnabled && context.consumer !== undefined))
        return read(self);
      return defaults.findProvider !== undefined && typeof self === 'function' ? read(self) : value;
    },
    set(self, value) {
      if (hooks.interceptsWrites !== false && (hooks.interceptsWrites === true || !(key in self)))
        return hooks.store(self, value);
      if (context.isRecording || source.isTracked) return put(self, value);
      // This repeats the store in `put`, because JavaScriptCore inlines only five calls deep. It
      // omits `reserve` to stay small: loads are recorded, and so go through `put`.
      try {
        (self as Slots)[key] = value;
      } catch (error) {
        throw hooks.explainFailure(self, error);
      }
    },
  };
}
