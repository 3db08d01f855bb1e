// A React hook that renders a component again whenever one attribute of one object changes.

import { observe } from 'descry';
import { useCallback, useSyncExternalStore } from 'react';

export function useAttribute<Self extends object, Name extends keyof Self & string>(
  object: Self,
  name: Name,
): Self[Name] {
  const subscribe = useCallback(
    (onChange: () => void) => observe(object, name, onChange),
    [object, name],
  );
  const read = (): Self[Name] => object[name];
  return useSyncExternalStore(subscribe, read, read);
}
