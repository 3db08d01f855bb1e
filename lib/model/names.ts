import { consult, revision } from '../core/changes.js';
import { installationAt } from '../core/lookup.js';
import { chainOf, type Member, ownMember, parentOf } from '../core/objects.js';
import type { Key } from '../core/protocol.js';

/** The names under which the library has installed anything for an object, base first. */
export const installedNames = /* @__PURE__ */ namesWhere(installationAt);

/**
 * Gives a function that lists the names of an object's members that pass `test`, base first, even if
 * they are overridden. `test` must depend on nothing but what the library has installed.
 */
export function namesWhere(test: (member: Member) => unknown): (object: object) => readonly Key[] {
  const ownNames = (holder: object): Key[] =>
    Reflect.ownKeys(holder).filter(name => test(ownMember(holder, name)!));

  // Remembered per class, because a base such as HTMLElement has hundreds of members.
  const inherited = new WeakMap<object, { revision: number; names: readonly Key[] }>();
  const inheritedNames = (parent: object): readonly Key[] => {
    const known = inherited.get(parent);
    if (known?.revision === revision.current) return known.names;
    const chain = chainOf(parent).reverse();
    chain.forEach(consult);
    const names = [...new Set(chain.flatMap(ownNames))];
    inherited.set(parent, { revision: revision.current, names });
    return names;
  };

  return object => {
    const parent = parentOf(object);
    const names = parent ? inheritedNames(parent) : [];
    const own = ownNames(object);
    return own.length === 0 ? names : [...new Set([...names, ...own])];
  };
}
