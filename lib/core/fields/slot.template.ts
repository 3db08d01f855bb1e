import type { Now } from '../state/context.js';
import type { Write } from '../descriptors/protocol.js';
import type { Source } from '../state/source.js';

/** The slow paths of a slot. */
export interface SlotHooks {
  /** Whether every write must take `store`. */
  readonly isDiverted: boolean;
  readonly defaults: {
    /** Present where objects may differ in their defaults, which only `read` can tell apart. */
    readonly findStart: unknown;
    overrulesInherited(type: object): boolean;
    /** Gives `unset` where there is none. */
    read(self: object): unknown;
  };
  store(self: object, value: unknown): void;
  /** Undoes a write. */
  readonly restore: (self: object, before: unknown) => void;
  /** Prepares a wide object for its first value. */
  reserve(self: object): void;
  /** The error to throw when the language refuses a write. */
  explain(self: object, error: unknown): unknown;
}

export interface Slot {
  readonly isStored: (self: object) => boolean;
  /** Reads with no tracking, and gives `unset` where there is no value. */
  readonly look: (self: object) => unknown;
  readonly get: (self: object) => unknown;
  readonly set: Write;
  /** Writes even while the slot is diverted. */
  readonly put: Write;
}

/** A default that has been read, and is kept out of sight for one object. */
export interface KeptDefault {
  /** An heir of this object inherits the record, and so can tell that it is not its own. */
  owner: object | undefined;
  value: unknown;
}

/** Reads and writes `self[key]`. */
export default function slot(
  key: symbol,
  defaultKey: symbol,
  unset: symbol,
  source: Source,
  hooks: SlotHooks,
  now: Now,
  touch: (source: Source, self: object) => void,
): Slot {
  type Slots = Record<symbol, unknown>;
  const { defaults, restore } = hooks;

  const isStored = (self: object): boolean =>
    key in self && !(typeof self === 'function' && defaults.overrulesInherited(self));

  const look = (self: object): unknown => {
    if (isStored(self)) return (self as Slots)[key];
    const kept = (self as Record<symbol, KeptDefault | undefined>)[defaultKey];
    return kept?.owner === self && defaults.findStart === undefined
      ? kept.value
      : defaults.read(self);
  };

  const read = (self: object): unknown => {
    const value = look(self);
    now.reader?.saw(source, self, value);
    return value === unset ? undefined : value;
  };

  const put: Write = (self, value) => {
    if (now.recording) {
      const journal = now.journal!;
      const before = key in self && Object.hasOwn(self, key) ? (self as Slots)[key] : unset;
      journal.entries = { self, undo: restore, before, earlier: journal.entries };
    }
    if (now.wide === self && !(key in self)) hooks.reserve(self);
    // A Proxy's trap may read a derived value in the midst of the assignment.
    if (source.tracked) source.writtenAt = ++now.clock;
    try {
      (self as Slots)[key] = value;
    } catch (error) {
      throw hooks.explain(self, error);
    }
    if (source.tracked) touch(source, self);
  };

  return {
    isStored,
    look,
    put,
    get(self) {
      const value = (self as Slots)[key];
      if (value === undefined || now.reader !== undefined) return read(self);
      return defaults.findStart !== undefined && typeof self === 'function' ? read(self) : value;
    },
    set(self, value) {
      if (hooks.isDiverted) return hooks.store(self, value);
      if (now.recording || source.tracked) return put(self, value);
      // Written out, since JavaScriptCore inlines only five calls deep.
      try {
        (self as Slots)[key] = value;
      } catch (error) {
        throw hooks.explain(self, error);
      }
    },
  };
}
