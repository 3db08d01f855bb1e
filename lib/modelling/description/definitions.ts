import { isPlainObject } from '../../core/support/objects.js';
import type { Json } from '../transfer/serializer.js';
import type { Dialect, JsonSchema } from './dialect.js';

/** The keywords whose values are data, in which `$ref` means nothing. */
const DATA_KEYWORDS = ['const', 'enum', 'default', 'examples', 'example'];
/** The keywords whose values have names as their keys. */
const NAMING_KEYWORDS = ['properties', 'patternProperties', 'dependentSchemas'];

/** The named schemas of one document, to which its `$ref`s point. */
export class Definitions {
  readonly #dialect: Dialect;
  readonly #schemas = new Map<string, JsonSchema>();

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  /** Adds an empty definition, for the caller to fill. Its name is `wanted`, made unique and fit for a URL. */
  add(wanted: string): { readonly ref: string; readonly schema: JsonSchema } {
    const stem = wanted.replace(/[^\w.-]/g, '_') || 'Model';
    let name = stem;
    for (let n = 2; this.#schemas.has(name); n++) name = `${stem}${n}`;
    const schema: JsonSchema = {};
    this.#schemas.set(name, schema);
    return { ref: `#/${this.#dialect.definitions}/${name}`, schema };
  }

  /**
   * Returns a copy of another library's schema that is fit to stand inside this document. Its references were
   * relative to its own root, so what they point to becomes a definition here.
   */
  embed(given: JsonSchema, name: string): JsonSchema {
    const { $schema: _, $defs, definitions, ...root } = given;
    const targets = new Map<string, string>();
    const moved: [from: Json, to: JsonSchema][] = [];
    for (const [keyword, group] of Object.entries({ $defs, definitions })) {
      for (const [key, from] of Object.entries(group ?? {})) {
        const { ref, schema } = this.add(key);
        // A reference is a JSON Pointer, in which `~` and `/` are escaped.
        targets.set(`#/${keyword}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`, ref);
        moved.push([from, schema]);
      }
    }
    const retarget = (ref: string): string => {
      const start = ref.split('/', 3).join('/');
      const target = targets.get(start);
      if (target) return target + ref.slice(start.length);
      if (!targets.has('#')) {
        const added = this.add(name);
        targets.set('#', added.ref);
        moved.push([root, added.schema]);
      }
      return targets.get('#') + ref.slice(1);
    };
    const copy = withRefs(root, retarget) as JsonSchema;
    // `retarget` may add the root to `moved` meanwhile, and this loop then comes to it too.
    for (const [from, to] of moved) Object.assign(to, withRefs(from, retarget));
    return copy;
  }

  /** The whole document. */
  around(root: JsonSchema): JsonSchema {
    const { uri, definitions } = this.#dialect;
    return {
      ...(uri && { $schema: uri }),
      ...root,
      ...(this.#schemas.size > 0 && { [definitions]: Object.fromEntries(this.#schemas) }),
    };
  }
}

/** A copy of a schema, in which each reference into its own document has passed through `retarget`. */
function withRefs(value: Json, retarget: (ref: string) => string, hasNames = false): Json {
  if (Array.isArray(value)) return value.map(item => withRefs(item, retarget));
  if (!isPlainObject(value)) return value;
  const unchanged = (ref: string): string => ref;
  const copyOf = (key: string, part: Json): Json => {
    if (hasNames) return withRefs(part, retarget);
    if (key === '$ref' && /^#(\/|$)/.test(part as string)) return retarget(part as string);
    return DATA_KEYWORDS.includes(key)
      ? withRefs(part, unchanged)
      : withRefs(part, retarget, NAMING_KEYWORDS.includes(key));
  };
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOf(key, part)]));
}
