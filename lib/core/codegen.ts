// All code generation. V8 shares type feedback between closures made from one piece of source, and
// does not inline a function into itself. So each use of a hot function gets its own copy.
//
// Every template is fixed text beside a closure that does the same. Names and all else that comes
// from users arrive as arguments.

import { demandOptions } from './arguments.js';
import { isPrototype } from './objects.js';
import type { Site } from './protocol.js';

/** What `configure` accepts. */
export interface Configuration {
  /** Whether to try `new Function` for attributes that are defined from now on. */
  readonly codegen?: boolean | undefined;
}

type Getter = (self: object) => unknown;
type Setter = (self: object, value: unknown) => void;
type Keyed<Value> = Record<symbol, Value>;

let enabled = true;
let copies = 0;

/** `configure({ codegen: false })` prevents even the attempt to generate code. */
export function configure(options: Configuration): void {
  demandOptions('configure()', options, { codegen: 'boolean' });
  enabled = options.codegen ?? enabled;
}

/** A fresh copy of `source`, or `shared` where that is forbidden or would serve one object only. */
function copyOf<Factory>({ holder }: Site, source: string, shared: Factory): Factory {
  if (!enabled || (typeof holder === 'object' && !isPrototype(holder))) return shared;
  try {
    // The number defeats V8's compilation cache, which would share the feedback again.
    // oxlint-disable-next-line no-new-func
    return new Function(`'use strict';return ${source}//${copies++}`)() as Factory;
  } catch {
    enabled = false;
    return shared;
  }
}

/** The slow paths of a slot. */
export interface SlotHooks {
  /** Whether every write must take `store`. */
  readonly diverted: boolean;
  store(self: object, value: unknown): void;
  /** The error to throw when the language refuses a write. */
  explain(self: object, error: unknown): unknown;
}

/** Reads and writes `self[key]`. */
export function slot(
  site: Site,
  ...args: [key: symbol, absent: Getter, journal: { readonly open: boolean }, hooks: SlotHooks]
): [Getter, Setter] {
  const make = copyOf<(...given: typeof args) => [Getter, Setter]>(
    site,
    '(key,absent,journal,hooks)=>[' +
      'self=>{const value=self[key];return value!==undefined||key in self?value:absent(self)},' +
      '(self,value)=>{if(journal.open||hooks.diverted)hooks.store(self,value);' +
      'else try{self[key]=value}catch(error){throw hooks.explain(self,error)}}]',
    (key, absent, journal, hooks) => [
      self => {
        const value = (self as Keyed<unknown>)[key];
        return value !== undefined || key in self ? value : absent(self);
      },
      (self, value) => {
        if (journal.open || hooks.diverted) return hooks.store(self, value);
        try {
          (self as Keyed<unknown>)[key] = value;
        } catch (error) {
          throw hooks.explain(self, error);
        }
      },
    ],
  );
  return make(...args);
}

/** Reads the value in `self[key]`, if that cell was filled for this very object. */
export function cellReader(site: Site, ...args: [key: symbol, absent: Getter]): Getter {
  const make = copyOf<(...given: typeof args) => Getter>(
    site,
    '(key,absent)=>self=>{const cell=self[key];' +
      'return cell!==undefined&&cell.owner===self?cell.value:absent(self)}',
    (key, absent) => self => {
      const cell = (self as Keyed<{ owner: unknown; value: unknown }>)[key];
      return cell !== undefined && cell.owner === self ? cell.value : absent(self);
    },
  );
  return make(...args);
}

/** A setter that passes each value through `step` on its way to `next`. */
export function pipe<T, Self>(
  site: Site,
  ...args: [step: (value: T, self: Self) => T, next: (self: Self, value: T) => void]
): (self: Self, value: T) => void {
  const make = copyOf<(...given: typeof args) => (self: Self, value: T) => void>(
    site,
    '(step,next)=>(self,value)=>next(self,step(value,self))',
    (step, next) => (self, value) => next(self, step(value, self)),
  );
  return make(...args);
}

/** The functions behind an accessor whose behaviour can change. */
export interface Route {
  revision: number;
  get: Getter;
  set: Setter;
}

/** An accessor that follows `route`, after a `refresh` if that is out of date. */
export function relay(
  site: Site,
  ...args: [route: Route, revision: { readonly current: number }, refresh: () => void]
): { get(this: object): unknown; set(this: object, value: unknown): void } {
  const make = copyOf<(...given: typeof args) => ReturnType<typeof relay>>(
    site,
    '(route,revision,refresh)=>({' +
      'get(){if(route.revision!==revision.current)refresh();return route.get(this)},' +
      'set(value){if(route.revision!==revision.current)refresh();route.set(this,value)}})',
    (route, revision, refresh) => ({
      get() {
        if (route.revision !== revision.current) refresh();
        return route.get(this);
      },
      set(value) {
        if (route.revision !== revision.current) refresh();
        route.set(this, value);
      },
    }),
  );
  return make(...args);
}
