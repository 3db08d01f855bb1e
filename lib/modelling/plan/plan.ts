// One description of a class, made once, that every model function reads.

import { specialize } from '../../core/codegen.js';
import { assignerOf } from '../../core/descriptors/installation.js';
import { allMembers, installedNames, ownMembers } from '../../core/descriptors/listing.js';
import {
  type Attribute,
  findAttribute,
  installationAt,
  isForeign,
  twoCopiesError,
} from '../../core/descriptors/lookup.js';
import { perClass } from '../../core/descriptors/per-class.js';
import type { Key, Write } from '../../core/descriptors/protocol.js';
import type { Storage } from '../../core/descriptors/traits.js';
import { hasDefaultOrFactory } from '../../core/fields/default-provider.js';
import { FieldStorage } from '../../core/fields/field-storage.js';
import { customised, dependOnMembers } from '../../core/state/revision.js';
import {
  findMember,
  getOrCreate,
  isAccessor,
  isObject,
  isPrototype,
  ownMember,
  parentOf,
} from '../../core/support/objects.js';
import { label } from '../../core/support/wording.js';
import { abstractNames } from '../models/contracts.js';
import type copyValue from '../transfer/copy-value.template.js';
import allStored from './all-stored.template.js';
import { type BoundRule, boundRules, hasOwnRules } from './rules.js';

/** Turns a value into what saved data holds. */
export type Save = (value: unknown) => unknown;

declare module '../../core/descriptors/traits.js' {
  interface Traits {
    /** The attribute's key in saved data. */
    readonly alias?: string;
    readonly transient?: boolean;
    /** How a built-in layer saves its values. It lets a value of any other kind pass. */
    readonly save?: Save;
    /** The user's own way to save, which wins over `save`. */
    readonly saveAs?: Save;
    /** Gives a copy of the object a value of its own, where the two must not share one. */
    readonly copy?: (value: unknown, owner: object) => unknown;
  }
}

/** One attribute of a plan. */
export class PlanEntry {
  readonly attribute: Attribute;
  readonly name: Key;
  /** Its key in saved data. */
  readonly key: Key;
  readonly get: ((self: object) => unknown) | undefined;
  /** To be called inside a transaction. */
  readonly set: Write | undefined;
  readonly storage: Storage | undefined;
  readonly field: FieldStorage | undefined;
  /** Whether a rollback is sure to undo a write. */
  readonly isReversible: boolean;
  readonly isReadonly: boolean;
  readonly isRequired: boolean;
  readonly save: Save | undefined;
  /** The one that is declared next, which input is likely to name next. */
  next: PlanEntry | undefined = undefined;
  /** Saves its stored value. It is made at first use. */
  copy: ReturnType<typeof copyValue> | undefined = undefined;

  constructor(attribute: Attribute) {
    const { name, effective, traits } = attribute;
    this.attribute = attribute;
    this.name = name;
    this.key = traits.alias ?? name;
    const set = effective.fset || traits.maskable ? assignerOf(effective) : undefined;
    // Other code's accessor, such as a test's spy, may go unannounced. So it is reached by name.
    const isNative = effective === attribute.layered;
    const get = isNative ? (self: object): unknown => Reflect.get(self, name) : effective.fget;
    this.get = effective.fget && !traits.secret ? get : undefined;
    this.set =
      isNative && effective.fset
        ? (self, value) => Reflect.set(self, name, value)
        : (attribute.innerSet ?? set);
    this.storage = traits.storage;
    this.field = traits.storage instanceof FieldStorage ? traits.storage : undefined;
    this.isReversible = !!(traits.storage ?? traits.maskable);
    this.isReadonly = !!traits.readonly;
    this.isRequired = !!traits.required;
    this.save = traits.saveAs ?? traits.save;
  }
}

export class Plan {
  /** The attributes that the library has installed, base first. */
  readonly entries: readonly PlanEntry[];
  /** By name and by alias. */
  readonly byKey = new Map<Key, PlanEntry>();
  /** The stored attributes that can be read, and those among them that are saved. */
  readonly readable: readonly PlanEntry[];
  readonly saved: readonly PlanEntry[];
  /** The fields that `check` must find a value for. */
  readonly needingValue: readonly PlanEntry[];
  /** The attributes that `Object.keys` would not show to be hidden. */
  readonly symbols: readonly Key[];
  readonly rules: readonly BoundRule[];
  readonly hasContracts: boolean;
  /** Whether some instance has members of its own, and so a plan of its own. */
  readonly isCustomised: boolean;
  readonly #holder: object;
  /** An attribute that another copy of the library has installed. */
  readonly #foreign: Key | undefined;
  readonly #byName = new Map<Key, BoundRule[]>();
  #hasAllValues: ((self: object) => boolean) | undefined;

  constructor(holder: object) {
    this.#holder = holder;
    this.#foreign = allMembers(holder).find(isForeign)?.name;
    this.entries = installedNames(holder).flatMap(name => {
      const attribute = attributeNamed(holder, name);
      return attribute ? new PlanEntry(attribute) : [];
    });
    this.entries.forEach((entry, index) => this.#index(entry, index));
    this.readable = this.entries.filter(({ storage, get }) => storage && get);
    this.saved = this.readable.filter(({ attribute }) => !attribute.traits.transient);
    this.needingValue = this.entries.filter(
      entry => entry.field && (entry.isRequired || mayHaveDefault(entry)),
    );
    this.symbols = this.entries.map(({ name }) => name).filter(name => typeof name === 'symbol');
    this.rules = boundRules(holder);
    for (const rule of this.rules) {
      for (const name of new Set(rule.names)) getOrCreate(this.#byName, name, () => []).push(rule);
    }
    const type = classOf(holder);
    if (type)
      for (let link: object | null = type; link; link = parentOf(link)) dependOnMembers(link);
    this.hasContracts = [holder, type].some(target => target && abstractNames(target).length > 0);
    this.isCustomised = customised.has(holder);
  }

  /** Whether every field that is due has a stored value. */
  get hasAllValues(): (self: object) => boolean {
    return (this.#hasAllValues ??= this.needingValue.reduce<(self: object) => boolean>(
      (rest, { field }) => specialize(this.#holder, allStored, field!.key, rest),
      () => true,
    ));
  }

  /** The rules that a write of `name` must not break. */
  rulesNaming(name: Key): readonly BoundRule[] {
    return this.#byName.get(name) ?? [];
  }

  /** Refuses a class whose attributes the plan cannot all see. */
  assertOneCopy(): this {
    if (this.#foreign !== undefined) throw twoCopiesError(this.#holder, this.#foreign);
    return this;
  }

  #index(entry: PlanEntry, index: number): void {
    entry.next = this.entries[index + 1];
    for (const key of new Set([entry.name, entry.key])) {
      const other = this.byKey.get(key);
      if (other) {
        const both = `${label(this.#holder, other.name)} and ${String(entry.name)}`;
        throw new TypeError(`${both} have the same key, ${String(key)}. Change the alias`);
      }
      this.byKey.set(key, entry);
    }
  }
}

export const classPlan = /* @__PURE__ */ perClass(prototype => new Plan(prototype));

/** The plan of an instance. One with members of its own gets a new plan each time. */
export function planOf(self: object, parent = parentOf(self)): Plan {
  const plan = parent && classPlan(parent);
  if (plan && !plan.isCustomised && !customised.has(self)) return plan;
  const isSingular = hasOwnRules(self) || ownMembers(self).some(installationAt);
  return plan && !isSingular ? plan : new Plan(self);
}

/** The same for any object, which may be a prototype or a class. */
export function planOfAny(self: object): Plan {
  return (
    typeof self === 'function' || isPrototype(self) ? new Plan(self) : planOf(self)
  ).assertOneCopy();
}

/** The class of an instance or a prototype, whose static contracts bind it too. */
export function classOf(self: object): object | undefined {
  const type: unknown = findMember(isPrototype(self) ? self : parentOf(self), 'constructor')?.own
    .value;
  return isObject(type) && typeof self !== 'function' ? type : undefined;
}

/** An instance's own value may hide an attribute, and does not remove it. */
function attributeNamed(holder: object, name: Key): Attribute | undefined {
  const own = ownMember(holder, name);
  const isOwnValue = own && !isAccessor(own) && !isPrototype(holder);
  return findAttribute(isOwnValue ? parentOf(holder) : holder, name);
}

function mayHaveDefault({ attribute }: PlanEntry): boolean {
  let { provider } = attribute.traits;
  while (provider && !hasDefaultOrFactory(provider) && !provider.site.initializer)
    provider = provider.inherited;
  return !!provider;
}
