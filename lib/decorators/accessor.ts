// Installs a descriptor in place of an `accessor` member or a legacy property.

import { type Accessor, prepare } from '../core/installation.js';
import { createPlace } from '../core/place.js';
import type { Descriptor } from '../core/protocol.js';
import {
  type DecoratorCall,
  decoratorCall,
  type LegacyCall,
  misplaced,
  type StandardCall,
} from './dialects.js';
import { installLegacy, isPristine } from './home.js';
import {
  fetchInitializer,
  initializerWriter,
  standardStart,
  withLateStart,
} from './initializer.js';

export function decorateAccessor(
  decorator: string,
  descriptor: Descriptor<unknown>,
  args: readonly unknown[],
): unknown {
  const call = decoratorCall(args);
  if (call?.legacy) return decorateLegacy(decorator, descriptor, call);
  if (call?.context.kind === 'accessor') return decorateStandard(decorator, descriptor, call);
  const cure = call?.context.kind === 'field' ? 'add `accessor` before its name' : ACCESSORS_ONLY;
  throw misplaced(decorator, call, cure);
}

const ACCESSORS_ONLY = 'it belongs on an `accessor` member';

function decorateStandard(
  decorator: string,
  descriptor: Descriptor<unknown>,
  call: StandardCall,
): ClassAccessorDecoratorResult<object, unknown> {
  const native = call.value as Accessor;
  if (!(call.context as ClassAccessorDecoratorContext).private)
    demandUntouched(decorator, call, native);
  const installation = prepare(descriptor, createPlace(call.name, undefined));
  const { initializer, init } = standardStart(installation, native);
  call.context.addInitializer(initializer as () => void);
  return { ...installation.accessor, init };
}

function decorateLegacy(
  decorator: string,
  descriptor: Descriptor<unknown>,
  call: LegacyCall,
): unknown {
  const { target, name, own } = call;
  const native = own?.get && own.set ? (own as Accessor) : undefined;
  // The only data property that a legacy decorator can replace is a static field.
  if (native) demandUntouched(decorator, call, native);
  else if (own && !own.enumerable)
    throw misplaced(decorator, call, `${ACCESSORS_ONLY} or a property`);

  const isStatic = typeof target === 'function';
  const late = isStatic ? undefined : native;
  const place = createPlace(name, target, late && (self => fetchInitializer(late, self)));
  const installation = prepare(
    descriptor,
    place,
    late && (base => withLateStart(base, name, late)),
  );
  // A static member's initializer has already run.
  const value: unknown = native && isStatic ? native.get.call(target) : own?.value;
  const result = installLegacy(target, installation);
  initializerWriter(installation)(target, value);
  return result;
}

/** The compiler's accessor is discarded, and with it would go a decorator that has wrapped it. */
function demandUntouched(decorator: string, call: DecoratorCall, native: Accessor): void {
  if (isPristine(native)) return;
  throw misplaced(
    decorator,
    call,
    'it would discard another decorator. Put it nearest to the member',
  );
}
