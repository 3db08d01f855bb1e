// Under esbuild's standard decorators, a class's own name inside its body means the class as it was
// written, and not what a class decorator returns. This keeps the difference from showing.

import { standardSites } from '../../core/decorators/initializer.js';
import { ownMembers } from '../../core/descriptors/listing.js';
import { installationAt } from '../../core/descriptors/lookup.js';
import type { AnyClass } from '../../core/descriptors/protocol.js';
import type { InnerSite } from '../../core/descriptors/site.js';
import { parentOf } from '../../core/support/objects.js';
import { models } from '../plan/construction.js';

/** How esbuild ends a constructor that has no code of the user's: `run(list, 11, this); }`. */
const LAST_CALL = /([\w$]+\([\w$]+,) ?\d\d+, ?this\);?\s*\}/;
/** The end of each of its two calls per decorated field, which it numbers from 8. */
const FIELD_CALL = /^ ?(\d\d+|[89]), ?this\b/;

const unreplaced = new WeakSet<object>();

/**
 * The site whose initializer is the last thing that the constructor does, if that is certain and no
 * base has code of its own either. Such a class needs no subclass, and so stays itself.
 */
export function lastInitializer(type: AnyClass): InnerSite | undefined {
  const base = parentOf(type)!;
  if (Object.hasOwn(base, 'prototype') && !unreplaced.has(base)) return undefined;
  const sites = ownMembers(type.prototype as object)
    .map(member => installationAt(member)?.site)
    .filter(site => site && standardSites.has(site));
  const source = Function.prototype.toString.call(type);
  const callee = LAST_CALL.exec(source)?.[1];
  const calls = callee ? source.split(callee).filter(rest => FIELD_CALL.test(rest)) : [];
  if (calls.length === 0 || calls.length !== sites.length * 2) return undefined;
  unreplaced.add(type);
  return sites.at(-1);
}

/** Lets the class as it was written pass for its model, and see the model's static fields. */
export function standInFor(type: AnyClass, Model: AnyClass, context: ClassDecoratorContext): void {
  models.set(type, Model);
  const isInstance = type[Symbol.hasInstance];
  Object.defineProperty(Model, Symbol.hasInstance, {
    configurable: true,
    value(this: object, value: unknown): boolean {
      return isInstance.call(this === Model ? type : this, value);
    },
  });
  context.addInitializer(() => {
    for (const { name, own } of ownMembers(Model)) {
      if (!own.enumerable || Object.hasOwn(type, name)) continue;
      Reflect.defineProperty(type, name, {
        get: () => Reflect.get(Model, name),
        set(value) {
          Reflect.set(Model, name, value);
        },
        configurable: true,
      });
    }
  });
}
