import { untrack } from '../../core/state/context.js';
import { assertArgument, assertOptions } from '../../core/support/arguments.js';
import { getOrCreate } from '../../core/support/objects.js';
import { className } from '../../core/support/wording.js';
import type { Choice } from '../data/nested.js';
import { Builder } from '../transfer/builder.js';
import { ignoresUnknown, type LoadOptions } from '../transfer/input.js';
import { classSchema, type Tagged } from './class-schema.js';
import { Definitions } from './definitions.js';
import { anyOf, type Dialect, DIALECTS, type JsonSchema, type Target } from './dialect.js';
import type { Io, Writer } from './value-schema.js';

/** What `jsonSchemaOf` accepts. */
export interface JsonSchemaOptions extends LoadOptions {
  /** What to describe: the JSON that `create` takes, which is the default, or the JSON that `serialize` gives. */
  readonly io?: Io | undefined;
  /** The version of JSON Schema. By default `'draft-2020-12'`. */
  readonly target?: Target | undefined;
}

/**
 * A new JSON Schema for the data of a class. It may accept more than the class does, since it cannot express
 * predicates and invariants.
 *
 * @example
 * ```ts
 * class User { @field(required, typed(String)) accessor name!: string; }
 * const { properties, required: keys } = jsonSchemaOf(User);
 * console.log(properties, keys); // logs { name: { type: 'string' } } [ 'name' ]
 * ```
 */
export function jsonSchemaOf(type: new () => object, options: JsonSchemaOptions = {}): JsonSchema {
  const where = 'jsonSchemaOf()';
  const builder = Builder.for(type, where);
  assertOptions(where, options, { io: 'string', target: 'string', unknown: 'string' });
  const { io = 'input', target = 'draft-2020-12', unknown } = options;
  const dialect = DIALECTS.find(one => one.target === target);
  assertArgument(io === 'input' || io === 'output', where, '"input" or "output" as io', io);
  assertArgument(dialect, where, '"draft-2020-12", "draft-07" or "openapi-3.0" as target', target);
  const refusesUnknown = !ignoresUnknown(where, { unknown }) && io === 'input';
  return untrack(() => new DocumentWriter(io, dialect, refusesUnknown).write(builder));
}

class DocumentWriter implements Writer {
  readonly io: Io;
  readonly dialect: Dialect;
  readonly definitions: Definitions;
  readonly #refusesUnknown: boolean;
  readonly #instances = new Map<object, object | undefined>();
  /** For each class, the reference to its definition under each tag. */
  readonly #refs = new Map<object, Map<string, string>>();
  /** The work of filling each definition. It waits here, because classes may refer to each other. */
  readonly #unwritten: (() => void)[] = [];

  constructor(io: Io, dialect: Dialect, refusesUnknown: boolean) {
    this.io = io;
    this.dialect = dialect;
    this.definitions = new Definitions(dialect);
    this.#refusesUnknown = refusesUnknown;
  }

  write(builder: Builder): JsonSchema {
    const instance = builder.steps.construct();
    this.#instances.set(builder.type, instance);
    const root = classSchema(this, instance, this.#refusesUnknown);
    // Filling one may add more, and this loop comes to those too.
    for (const fill of this.#unwritten) fill();
    return this.definitions.around(root);
  }

  nested({ key, builders }: Choice): JsonSchema {
    const refTo = (tag: string, builder: Builder): string =>
      this.#define(builder, key === undefined ? undefined : { key, tag });
    return anyOf(Array.from(builders, ([tag, builder]) => ({ $ref: refTo(tag, builder()) })));
  }

  #define(builder: Builder, tagged: Tagged | undefined): string {
    const refs = getOrCreate(this.#refs, builder.type, () => new Map<string, string>());
    return getOrCreate(refs, JSON.stringify([tagged?.key, tagged?.tag]), () => {
      // Tools merge the definitions of several schemas by name, so a tagged one must not pass for the plain one.
      const name = className(builder.type) + (tagged ? `_${tagged.tag}` : '');
      const { ref, schema } = this.definitions.add(name);
      this.#unwritten.push(() => {
        const instance = this.#instanceOf(builder);
        if (instance)
          Object.assign(schema, classSchema(this, instance, this.#refusesUnknown, tagged));
      });
      return ref;
    });
  }

  /** `undefined` if the constructor throws, as that of an abstract base may. The schema is then open. */
  #instanceOf({ type, steps }: Builder): object | undefined {
    if (!this.#instances.has(type)) {
      try {
        this.#instances.set(type, steps.construct());
      } catch {
        this.#instances.set(type, undefined);
      }
    }
    return this.#instances.get(type);
  }
}
