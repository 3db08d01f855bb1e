import { expect } from 'chai';
import {
  alias,
  assign,
  compose,
  computed,
  configure,
  convert,
  create,
  field,
  invariant,
  listOf,
  model,
  nested,
  nullable,
  observable,
  observe,
  optional,
  property,
  readonly,
  required,
  typed,
  validate,
  writeOnly,
} from 'descry';
import fc from 'fast-check';
import { classWith, positive } from '../../support/helpers.js';

const NAMES = ['a', 'b', 'c', 'd'];
const STRAY = Symbol('stray');

/** The layers that a field may have. `world` gets a line for each call of a user's code. */
const LAYERS = {
  required: () => required,
  readonly: () => readonly,
  writeOnly: () => writeOnly,
  observable: () => observable,
  positive: () => positive,
  nullable: () => nullable(typed(Number)),
  optional: () => optional(typed(Number), positive),
  validate: world => validate((value, self) => world.note(self, 'validate', value) !== 2),
  convert: world =>
    convert((value, self) => (world.note(self, 'convert', value) === 1 ? 4 : value)),
  bug: () => convert(value => (value === 3 ? expect.fail('a bug') : value)),
  setter: world => base =>
    base.setter((self, value) => base.set(self, world.note(self, 'setter', value))),
  writesAnother: () => convert((value, self) => ((self.extra = value), value)),
  readsComputed: world => validate((_, self) => world.note(self, 'read', self.copy) !== 2),
  nested: world => nullable(nested(() => world.type)),
  tagged: world => nested('tag', { 1: () => world.type, 2: () => world.type }),
  list: world => listOf(nested(() => world.type)),
};

/** One class, made from a recipe, and all that can be seen of its loads. */
class World {
  log = [];
  objects = [];

  constructor({ fields, fillers, isModel, hasRule, isHeard, hasOthers }) {
    const { log, objects } = this;
    const descriptors = {
      extra: field({ default: 1 }, observable),
      copy: computed(self => self.extra),
    };
    for (let i = 0; i < fillers; i++) descriptors[`f${i}`] = field();
    fields.forEach(({ layers, isAliased, hasDefault }, i) => {
      descriptors[NAMES[i]] = field(
        hasDefault ? { default: 5 } : {},
        ...layers.map(name => LAYERS[name](this)),
        ...(isAliased ? [alias(NAMES[i].toUpperCase())] : []),
      );
    });
    if (hasOthers) {
      const set = (self, value) => this.note(self, 'hand-written', value);
      descriptors.hand = compose(property({ set }), positive);
    }
    const Thing = classWith(
      descriptors,
      class {
        constructor() {
          objects.push(this);
          if (hasOthers) this.own = 0;
        }
      },
    );
    if (hasRule) invariant(Thing.prototype, ['extra'], self => self.extra !== 4, 'is four');
    if (isHeard) observe(Thing.prototype, 'extra', ({ value }) => log.push(['heard', value]));

    this.type = isModel ? model(Thing) : Thing;
  }

  note(self, what, value) {
    this.log.push([this.objects.indexOf(self), what, this.show(value)]);
    return value;
  }

  show(value) {
    if (Array.isArray(value)) return value.map(item => this.show(item));
    return this.objects.includes(value) ? `object ${this.objects.indexOf(value)}` : value;
  }

  /** `isUndone` puts the load inside an `assign` that then fails. */
  load({ data, unknown, isUndone }) {
    const attempt = () => {
      try {
        this.log.push(this.show(create(this.type, data, { unknown })));
      } catch ({ name, message, issues }) {
        this.log.push({ name, message, issues });
      }
    };
    if (!isUndone) return attempt();
    const Outer = classWith({ n: field(convert(attempt), typed(String)) });
    expect(() => assign(new Outer(), { n: 1 })).to.throw('must be a string');
  }

  /** The log, and what each object holds: those of failed loads too. */
  report() {
    const log = [...this.log];
    const valuesOf = object =>
      Reflect.ownKeys(object).map(key => [String(key), this.show(object[key])]);
    const isValue = ([key]) => !key.includes('descry~');
    const stored = this.objects.map(object => valuesOf(object).filter(isValue));
    return { log, stored, derived: this.objects.map(({ copy }) => this.show(copy)) };
  }
}

const recipe = fc.record({
  fields: fc.array(
    fc.record({
      layers: fc.shuffledSubarray(Object.keys(LAYERS), { maxLength: 3 }),
      isAliased: fc.boolean(),
      hasDefault: fc.boolean(),
    }),
    { minLength: 2, maxLength: NAMES.length },
  ),
  // Above 12 fields an object is kept compact, above 30 a second mask is needed, and above 32 a Map.
  fillers: fc.constantFrom(0, 0, 0, 12, 28, 34),
  isModel: fc.boolean(),
  hasRule: fc.boolean(),

  isHeard: fc.boolean(),
  hasOthers: fc.boolean(),
});

const key = fc.oneof(
  { arbitrary: fc.constantFrom(...NAMES, 'A', 'B', 'extra', 'tag'), weight: 5 },
  fc.constantFrom('f0', 'f11', 'hand', 'own', 'typo', '0', 'toString', '__proto__', STRAY),
);
const { data } = fc.letrec(tie => ({
  data: fc.array(fc.tuple(key, tie('value')), { maxLength: 6 }).map(Object.fromEntries),
  value: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: fc.constantFrom(1, 2, 3, 4, 5, 6, 7, -1, 'text', null, undefined), weight: 8 },
    tie('data'),
    fc.array(tie('data'), { maxLength: 2 }),
  ),
}));
const loads = fc.array(
  fc.record({ data, unknown: fc.constantFrom('refuse', 'ignore'), isUndone: fc.boolean() }),
  { minLength: 4, maxLength: 8 },
);

function reportOf(codegen, given, all) {
  configure({ codegen });
  const world = new World(given);
  for (const load of all) world.load(load);
  return world.report();
}

describe('the generated loop of create', () => {
  afterEach(() => configure({ codegen: true }));

  it('agrees with the plain loop in results, errors, calls of layers and rollback', function () {
    if (process.execArgv.includes('--disallow-code-generation-from-strings')) this.skip();
    fc.assert(
      fc.property(recipe, loads, (given, all) => {
        expect(reportOf(true, given, all)).to.deep.equal(reportOf(false, given, all));
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});
