// A plan lists a class's attributes and rules in the form that loading, saving and checking need.
// It is built once per class, and again after the class has changed.

import { specialize } from '../../core/codegen.js';
import { allMembers, installedNames, ownMembers } from '../../core/descriptors/listing.js';
import {
  type Attribute,
  attributeAt,
  findAttribute,
  installationAt,
  isForeign,
  twoCopiesError,
} from '../../core/descriptors/lookup.js';
import { perClass } from '../../core/descriptors/per-class.js';
import { hasDefaultOrFactory } from '../../core/fields/default-provider.js';
import type { FieldStorage } from '../../core/fields/field-storage.js';
import { dependOnMembers, isCustomised } from '../../core/state/revision.js';
import type { Key } from '../../core/support/keys.js';
import {
  findMember,
  getOrCreate,
  isAccessor,
  isObject,
  isPrototype,
  ownMember,
  parentOf,
} from '../../core/support/objects.js';
import { isInstance } from '../../core/support/realms.js';
import { label } from '../../core/support/wording.js';
import allStored from './all-stored.template.js';
import { PlanEntry } from './plan-entry.js';
import { type BoundRule, boundRules, hasOwnRules } from './rules.js';
import type { CheckContracts } from './traits.js';

const ERROR_KEYS = ['message', 'cause', 'stack', 'errors'];

export class Plan {
  /** The attributes that the library has installed, base first. */
  readonly entries: readonly PlanEntry[];
  /** By name and by alias. */
  readonly byKey = new Map<Key, PlanEntry>();
  /** The stored attributes that can be read. */
  readonly readable: readonly PlanEntry[];
  /** Those of `readable` that are not `transient`. */
  readonly saved: readonly PlanEntry[];
  /**
   * The fields that are required or may have a default. `check` stores a value for each, or reports
   * it.
   */
  readonly needingValue: readonly PlanEntry[];
  /** The names that are symbols. `Object.keys` misses a class field that hides one of these. */
  readonly symbols: readonly Key[];
  /** The attributes, such as `message`, that `Error`'s constructor may hide by non-enumerable properties. */
  readonly errorKeys: readonly string[];
  readonly rules: readonly BoundRule[];
  /** Present if the class or a base has an abstract attribute, even one that is supplied. */
  readonly checkContracts: CheckContracts | undefined;
  /** Whether some instance has members of its own, and so a plan of its own. */
  readonly isCustomised: boolean;
  /** The prototype, or the single object, that the plan is for. */
  readonly holder: object;
  /** Together these copy the values of `saved` from an object into data. `savedData` sets them on first use. */
  copiers: readonly ((self: object, data: Record<Key, unknown>) => void)[] | undefined = undefined;
  /** The name of an attribute, if any, that another copy of the library has installed. */
  readonly #foreign: Key | undefined;

  readonly #byName = new Map<Key, BoundRule[]>();
  #hasAllValues: ((self: object) => boolean) | undefined;

  constructor(holder: object) {
    this.holder = holder;
    this.#foreign = allMembers(holder).find(isForeign)?.name;
    this.entries = installedNames(holder).flatMap(name => {
      const attribute = attributeNamed(holder, name);
      return attribute ? new PlanEntry(attribute) : [];
    });
    for (const entry of this.entries) this.#index(entry);
    this.readable = this.entries.filter(({ storage, get }) => storage && get);
    this.saved = this.readable.filter(({ attribute }) => !attribute.traits.transient);
    this.needingValue = this.entries.filter(
      entry => entry.field && (entry.isRequired || mayHaveDefault(entry)),
    );
    this.symbols = this.entries.map(({ name }) => name).filter(name => typeof name === 'symbol');
    this.errorKeys = isInstance(holder, Error)
      ? ERROR_KEYS.filter(name => this.byKey.has(name))
      : [];
    this.rules = boundRules(holder);
    for (const rule of this.rules) {
      for (const name of new Set(rule.names)) getOrCreate(this.#byName, name, () => []).push(rule);
    }
    const type = classOf(holder);
    if (type)
      for (let link: object | null = type; link; link = parentOf(link)) dependOnMembers(link);
    this.checkContracts = contractCheckOf(holder) ?? (type && contractCheckOf(type));
    this.isCustomised = isCustomised(holder);
  }

  /** A function that says whether every field of `needingValue` stores something other than `undefined`. */
  get hasAllValues(): (self: object) => boolean {
    return (this.#hasAllValues ??= storedTest(
      this.holder,
      this.needingValue.map(({ field }) => field!),
    ));
  }

  /** The rules that a write of `name` must not break. */
  rulesNaming(name: Key): readonly BoundRule[] {
    return this.#byName.get(name) ?? [];
  }

  /**
   * Throws if another copy of the library installed one of the attributes, since the plan would
   * miss it.
   */
  assertOneCopy(): this {
    if (this.#foreign !== undefined) throw twoCopiesError(this.holder, this.#foreign);
    return this;
  }

  #index(entry: PlanEntry): void {
    for (const key of new Set([entry.name, entry.key])) {
      const other = this.byKey.get(key);
      if (other) {
        const both = `${label(this.holder, other.name)} and ${String(entry.name)}`;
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
  if (plan && !plan.isCustomised && !isCustomised(self)) return plan;
  const needsOwnPlan = hasOwnRules(self) || ownMembers(self).some(installationAt);
  return plan && !needsOwnPlan ? plan : new Plan(self);
}

/** `planOf` for an object that may also be a prototype or a class. */
export function planOfAny(self: object): Plan {
  return (
    typeof self === 'function' || isPrototype(self) ? new Plan(self) : planOf(self)
  ).assertOneCopy();
}

/**
 * The class of an instance or a prototype. Its static abstract attributes are checked along with
 * it.
 */
export function classOf(self: object): object | undefined {
  const type: unknown = findMember(isPrototype(self) ? self : parentOf(self), 'constructor')?.own
    .value;
  return isObject(type) && typeof self !== 'function' ? type : undefined;
}

/** Returns a function that says whether an object stores something other than `undefined` in each field. */
export function storedTest(
  holder: object,
  fields: readonly FieldStorage[],
): (self: object) => boolean {
  return fields.reduce<(self: object) => boolean>(
    (rest, { key }) => specialize(holder, allStored, key, rest),
    () => true,
  );
}

/** The attribute `name` of `holder`, even if an instance's own value hides it. */
function attributeNamed(holder: object, name: Key): Attribute | undefined {
  const own = ownMember(holder, name);
  const isOwnValue = own && !isAccessor(own) && !isPrototype(holder);
  return findAttribute(isOwnValue ? parentOf(holder) : holder, name);
}

function mayHaveDefault({ attribute }: PlanEntry): boolean {
  let provider = attribute.traits.defaultProvider;
  while (provider && !hasDefaultOrFactory(provider) && !provider.site.initializer)
    provider = provider.inherited;
  return !!provider;
}

function contractCheckOf(target: object): CheckContracts | undefined {
  const installed = allMembers(target).filter(installationAt);
  return installed.map(member => attributeAt(member)!.traits.checkContracts).find(Boolean);
}
