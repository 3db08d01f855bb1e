import { specialize } from '../codegen.js';
import { findDecorated } from '../decorators/holder.js';
import { assertDefinable, defineAccessor } from '../descriptors/define.js';
import {
  type Accessor,
  applyWrappers,
  assignerOf,
  type Behaviour,
  type Installation,
  register,
} from '../descriptors/installation.js';
import { applyLayers } from '../descriptors/layers.js';
import { installationAt, requireAttribute, runsDirectly } from '../descriptors/lookup.js';
import { type Property, traitsOf } from '../descriptors/property.js';
import type { Layer } from '../descriptors/protocol.js';
import { createSite, type InnerSite } from '../descriptors/site.js';
import { attributeError } from '../errors/attribute-error.js';
import { context } from '../state/context.js';
import { dependOnMembers, hooks, membersChanged, revision } from '../state/revision.js';
import type { Key } from '../support/keys.js';
import {
  chainOf,
  findMember,
  isAccessor,
  isPrototype,
  type Member,
  ownMember,
  parentOf,
  restoreOwn,
} from '../support/objects.js';
import { label } from '../support/wording.js';
import relay, { type Route } from './relay.template.js';
import { type Takeover, takeOver } from './takeover.js';

/**
 * The layers of one `extend` call, with the last base that they were applied to, and the result.
 */
interface Tier {
  readonly layers: readonly Layer<unknown>[];
  base?: Property<unknown>;
  result?: Property<unknown>;
}

/**
 * All layers that `extend` has added to one attribute of one target. Its accessor stays the same.
 * When it is used after the members of a base have changed, it applies the layers again to the new
 * base.
 */
export class Extension implements Installation {
  readonly site: InnerSite;
  readonly accessor: Accessor;
  /** The own property, if any, that the target had before it was extended. */
  readonly #original: Member | undefined;
  readonly #takeover: Takeover | undefined;
  readonly #route: Route;
  /** True if the layers go over `#original`, and false if they go over what the target inherits. */
  #overOriginal: boolean;
  #isDeclared = false;
  /** Lowest first. */
  #tiers: readonly Tier[] = [];
  #behaviour: Behaviour | undefined;

  /**
   * The target's extension for `name`. If it has none, a new one, which `add` or `rebase` will
   * install.
   */
  static at(target: object, name: Key): Extension {
    const member = ownMember(target, name);
    const existing = member && installationAt(member);
    if (existing instanceof Extension && (existing.site.holder ??= target) === target) {
      if (existing.#isInPlace()) return existing;
    }
    assertDefinable(target, name);
    return new Extension(createSite(name, target), member);
  }

  /** For a decorator, which puts the accessor in place itself, and may not know the holder yet. */
  static forDecorator(site: InnerSite, layers: readonly Layer<unknown>[]): Extension {
    const extension = new Extension(site, undefined);
    extension.#tiers = [{ layers }];
    extension.#isDeclared = true;
    return extension;
  }

  private constructor(site: InnerSite, original: Member | undefined) {
    this.site = site;
    this.#original = original;
    this.#overOriginal = !!original;
    const isData = original && !isAccessor(original) && !isPrototype(original.holder);
    this.#takeover = isData ? takeOver(original) : undefined;
    this.#route = { revision: -1 } as Route;
    this.accessor = specialize(site.holder, relay, this.#route, revision, context, self =>
      this.currentFor(self),
    );
    register(this);
  }

  get #target(): object {
    return this.site.holder!;
  }

  current(holder?: object): Behaviour {
    this.site.holder ??= holder;
    if (this.#route.revision !== revision.current) this.#build(this.#tiers);
    return this.#behaviour!;
  }

  /** Like `current`, but finds the holder from an object that has the attribute. */
  currentFor(self: object): Behaviour {
    const holder = this.site.holder ?? findDecorated(self, this)?.holder;
    if (holder) return this.current(holder);
    const cure = 'Another decorator hides it, or it is #private';
    throw new TypeError(`${label(self, this.site.name)} cannot find what it extends. ${cure}`);
  }

  displaced(): PropertyDescriptor | undefined {
    return this.#takeover?.asData() ?? this.#original?.own;
  }

  /** Puts `layers` on top. Gives the function that takes them away again. */
  add(layers: readonly Layer<unknown>[]): () => void {
    const tier: Tier = { layers };
    this.#install([...this.#tiers, tier]);
    return () => this.#remove(tier);
  }

  /**
   * For `inheritAccessors`: replaces the target's own accessor, for good, by `layer` over the
   * inherited one.
   */
  rebase(layer: Layer<unknown>): void {
    if (!this.#overOriginal) return;
    this.#overOriginal = false;
    this.#install([{ layers: [layer] }, ...this.#tiers]);
  }

  #install(tiers: readonly Tier[]): void {
    const isNew = this.#tiers.length === 0;
    const changed = hooks.changing?.(this.#target, this.site.name);
    this.#build(tiers);
    if (isNew)
      defineAccessor(this.#target, this.site.name, this.accessor, this.#original?.own.enumerable);
    membersChanged(this.#target);
    changed?.();
  }

  #remove(tier: Tier): void {
    if (!this.#tiers.includes(tier)) return;
    const changed = hooks.changing?.(this.#target, this.site.name);
    this.#tiers = this.#tiers.filter(other => other !== tier);
    this.#route.revision = -1;
    if (this.#tiers.length === 0 && this.#isInPlace()) {
      restoreOwn(this.#target, this.site.name, this.displaced());
    }
    membersChanged(this.#target);
    changed?.();
  }

  /** Calls only the layers whose base has changed. If one throws, the old stack stays. */
  #build(tiers: readonly Tier[]): void {
    let top = this.#base();
    try {
      for (const tier of tiers) {
        if (tier.base !== top) tier.result = applyLayers(top, tier.layers, this.site);
        tier.base = top;
        top = tier.result!;
      }
      if (top !== this.#behaviour?.layered) this.#use(applyWrappers(top, this.site));
    } finally {
      this.site.top = this.#behaviour?.layered;
    }
    this.#tiers = tiers;
    this.#route.revision = revision.current;
  }

  #use(stack: Behaviour): void {
    this.#behaviour = stack;
    // If this extension overrides the default, that default is written through the whole stack.
    if (traitsOf(stack.layered).defaultProvider?.inherited)
      this.site.declaredProperty = stack.layered;
    this.#route.get = stack.effective.get;
    this.#route.set = assignerOf(stack.effective);
    this.#route.innerSet = stack.innerSet ?? this.#route.set;
  }

  #base(): Property<unknown> {
    if (this.#takeover) return this.#takeover.property;
    const { name } = this.site;
    const parent = parentOf(this.#target);
    const member = this.#overOriginal ? this.#original : findMember(parent, name);
    for (const link of chainOf(parent)) dependOnMembers(link);
    if (!member && this.#isDeclared) {
      throw attributeError(
        'missing',
        this.#target,
        name,
        'overrides nothing. Declare it with @field()',
      );
    }
    return requireAttribute(this.#target, name, member).layered;
  }

  #isInPlace(): boolean {
    const member = ownMember(this.#target, this.site.name);
    return !!member && runsDirectly(member, this);
  }
}
