// A deep rule is a watcher on each object that it binds. It depends on what its predicate last read. A write
// to any of that wakes it, and the outermost transaction then tests it (`postponed.ts`).

import { epoch } from '../../core/reactivity/delivery.js';
import { Watcher } from '../../core/reactivity/watcher.js';
import { context } from '../../core/state/context.js';
import { record } from '../../core/state/rollback.js';
import type { Key } from '../../core/support/keys.js';
import { getOrCreate } from '../../core/support/objects.js';
import { isUnderConstruction } from '../plan/construction.js';
import type { BoundRule, Rule } from '../plan/rules.js';
import { enableLoneWrites } from './lone-writes.js';

const watchersByObject = new WeakMap<object, Map<Rule, RuleWatcher>>();

/** The watchers that have been woken, and have not found their rule satisfied since. */
export const woken = new Set<RuleWatcher>();

class RuleWatcher extends Watcher {
  readonly self: object;
  /** The rule with its ordinary test, which tracks nothing by itself. */
  readonly bound: BoundRule;
  /** False while the rule is broken already, as when the public `check` has failed. It then refuses no deep write. */
  isInForce = false;
  #isRunning = false;

  constructor(self: object, bound: BoundRule) {
    super();
    this.self = self;
    this.bound = bound;
  }

  attributeToBlame(): readonly [object, Key] {
    return [this.self, this.bound.names[0]!];
  }

  override wake(): void {
    // The predicate's own reads may store defaults.
    if (this.#isRunning) return;
    woken.add(this);
    // Outside a transaction, as after `notify`, nothing would test it. So it is queued for `this.check()`.
    if (context.journal === undefined) super.wake();
  }

  /** Runs the predicate, and from now on depends on what it has read. */
  test(): boolean {
    if (this.#isRunning) return true;
    let isSatisfied: boolean;
    this.#isRunning = true;
    try {
      isSatisfied = this.runTracked(RuleWatcher.#run);
    } finally {
      this.#isRunning = false;
    }
    if (isSatisfied) {
      this.isInForce = true;
      this.#rearm();
    } else if (context.journal === undefined) {
      // No rollback is going to mend it.
      this.isInForce = false;
    }
    return isSatisfied;
  }

  /** Follows a change that cannot be refused, such as a rollback. */
  check(): void {
    this.isInForce = false;
    try {
      this.test();
    } catch {
      // It counts as broken. A call of the public `check` gets the error.
    }
    this.#rearm();
  }

  override stop(): void {
    super.stop();
    woken.delete(this);
    watchersByObject.get(this.self)!.delete(this.bound.rule);
  }

  /** Lets the next write wake it again. A `computed` passes a write on only once per epoch, so this begins a new one. */
  #rearm(): void {
    woken.delete(this);
    epoch.current++;
  }

  static #run({ self, bound }: RuleWatcher): boolean {
    return bound.isSatisfied(self);
  }
}

/** The deep form of a rule, whose test also binds the object. */
export function deepen(bound: BoundRule): BoundRule {
  enableLoneWrites();
  const isSatisfied = (self: object): boolean =>
    isUnderConstruction(self) ? bound.isSatisfied(self) : watcherFor(self, bound).test();
  return { ...bound, isDeep: true, isSatisfied };
}

function watcherFor(self: object, bound: BoundRule): RuleWatcher {
  const watchers = getOrCreate(watchersByObject, self, () => new Map<Rule, RuleWatcher>());
  return getOrCreate(watchers, bound.rule, () => {
    const watcher = new RuleWatcher(self, bound);
    record(watcher, () => watcher.stop());
    return watcher;
  });
}

/** Frees all that the deep rules of `self` have read. */
export function unbind(self: object): void {
  watchersByObject.get(self)?.forEach(watcher => watcher.stop());
}
