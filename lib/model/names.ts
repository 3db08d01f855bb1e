import { consult, revision } from '../core/changes.js';
import { installationAt } from '../core/lookup.js';
import { chainOf, ownMember, parentOf } from '../core/objects.js';
import type { Key } from '../core/protocol.js';

const inherited = new WeakMap<
  object,
  { readonly revision: number; readonly names: readonly Key[] }
>();

/** The names under which the library has installed anything for `object`, base first. */
export function installedNames(object: object): readonly Key[] {
  const parent = parentOf(object);
  const names = parent ? inheritedNames(parent) : [];
  const own = ownNames(object);
  return own.length === 0 ? names : [...new Set([...names, ...own])];
}

/** Remembered per class, because a base such as HTMLElement has hundreds of members. */
function inheritedNames(parent: object): readonly Key[] {
  const known = inherited.get(parent);
  if (known?.revision === revision.current) return known.names;
  const chain = chainOf(parent).reverse();
  chain.forEach(consult);
  const names = [...new Set(chain.flatMap(ownNames))];
  inherited.set(parent, { revision: revision.current, names });
  return names;
}

function ownNames(holder: object): Key[] {
  return Reflect.ownKeys(holder).filter(name => installationAt(ownMember(holder, name)!));
}
