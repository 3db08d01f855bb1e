// Under esbuild's standard decorators, a class's name inside its own body means the undecorated
// class, and not the subclass that `@model` returns. This file avoids the subclass where it can,
// and otherwise makes the two classes act alike.

import { standardSites } from '../../core/decorators/initializer.js';
import { ownMembers } from '../../core/descriptors/listing.js';
import { installationAt } from '../../core/descriptors/lookup.js';
import type { AnyClass } from '../../core/descriptors/protocol.js';
import type { InnerSite } from '../../core/descriptors/site.js';
import { parentOf } from '../../core/support/objects.js';
import { models } from '../plan/construction.js';

/** How esbuild ends a constructor that has no code of the user's: `run(list, 11, this); }`. */
const LAST_CALL = /([\w$]+\([\w$]+,) ?\d\d+, ?this\);?\s*\}/;
/**
 * esbuild makes two such calls per decorated field, numbered from 8. This matches the end of one.
 */
const FIELD_CALL = /^ ?(\d\d+|[89]), ?this\b/;

/** The models that needed no subclass. */
const unreplaced = new WeakSet<object>();

/**
 * The site whose initializer is the constructor's last statement, judged by the class's source.
 * `undefined` if that is not certain, or if a base class may have constructor code.
 */
export function lastInitializer(type: AnyClass): InnerSite | undefined {
  const base = parentOf(type)!;
  if (Object.hasOwn(base, 'prototype') && !unreplaced.has(base)) return undefined;
  const sites = ownMembers(type.prototype as object)
    .map(member => installationAt(member)?.site)
    .filter((site): site is InnerSite => !!site && standardSites.has(site))
    // A class lists numeric names first and symbols last, whatever their place in its source.
    .sort((a, b) => standardSites.get(a)! - standardSites.get(b)!);
  const source = Function.prototype.toString.call(type);
  const callee = LAST_CALL.exec(source)?.[1];
  const calls = callee ? source.split(callee).filter(rest => FIELD_CALL.test(rest)) : [];
  if (calls.length === 0 || calls.length !== sites.length * 2) return undefined;
  unreplaced.add(type);
  return sites.at(-1);
}

/**
 * Makes instances of the undecorated class pass `instanceof Model`, and lets that class see the
 * model's static fields.
 */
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
