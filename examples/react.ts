// A React hook that renders a component again whenever one attribute of one object changes.

import { useTracked } from 'descry/react';

export function useAttribute<Self, Name extends keyof Self>(object: Self, name: Name): Self[Name] {
  return useTracked(() => object[name]);
}
