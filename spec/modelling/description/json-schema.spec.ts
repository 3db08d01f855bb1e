import { expect } from 'chai';
import {
  alias,
  cached,
  compose,
  computed,
  convert,
  create,
  described,
  extend,
  field,
  isoDate,
  jsonSchemaOf,
  listOf,
  mapOf,
  model,
  nested,
  nullable,
  oneOf,
  optional,
  property,
  readonly,
  required,
  saveAs,
  schemaOf,
  serialize,
  setOf,
  transient,
  typed,
  validate,
  writeOnly,
} from 'descry';
import * as v from 'valibot';
import { z } from 'zod';
import { compile, DRAFTS, withAjv } from '../../support/ajv.js';
import { classWith, expectMisuse, positive } from '../../support/helpers.js';

const OUTPUT = { io: 'output' };
const OPENAPI = { target: 'openapi-3.0' };
const [STRING, NUMBER, ARRAY] = [
  { type: 'string' },
  { type: 'number' },
  { type: 'array', items: {} },
];
const DATE_TIME = { type: 'string', format: 'date-time' };
const schemaFor = (layers, options) =>
  jsonSchemaOf(classWith({ it: field(...layers) }), options).properties.it;
const bothFor = (...layers) => [schemaFor(layers), schemaFor(layers, OUTPUT)];
const passOn = base => ({ set: (self, value) => base.set(self, value) });

describe('the JSON Schema of a class', () => {
  @model
  class Account {
    @field({ doc: 'The full name' }, required, typed(String), alias('full_name'))
    accessor name!: string;
    @field(required, typed(Number)) accessor visits = 0;
    @field({ default: 'en' }, required) accessor language!: string;
    @field(required, writeOnly, typed(String)) accessor password!: string;
    @field(transient, typed(Boolean)) accessor isOpen = false;
    @field() accessor [Symbol('hidden')] = 1;
    note = '';
    onClose = () => {};
    @computed get upper() {
      return this.name.toUpperCase();
    }
    set nickname(text) {
      this.note = text;
    }
  }
  const name = { type: 'string', description: 'The full name' };

  it('describes what create takes', () => {
    expect(jsonSchemaOf(Account)).to.deep.equal({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      properties: {
        full_name: name,
        visits: NUMBER,
        language: {},
        password: STRING,
        isOpen: { type: 'boolean' },
        nickname: {},
        note: {},
      },
      required: ['full_name', 'password'],
      additionalProperties: false,
    });
    expect(jsonSchemaOf(Account, { unknown: 'ignore' })).not.to.have.property(
      'additionalProperties',
    );
  });

  it('describes what serialize gives', () => {
    expect(jsonSchemaOf(Account, { io: 'output', target: 'draft-07' })).to.deep.equal({
      $schema: 'http://json-schema.org/draft-07/schema#',
      type: 'object',
      properties: { full_name: name, visits: NUMBER, language: {}, note: {} },
      required: ['full_name'],
    });
  });

  it('is a new object each time, down to its keywords', () => {
    const Thing = classWith({ it: field(described({ examples: [1] })) });
    jsonSchemaOf(Thing).properties.it.examples.push(2);
    expect(jsonSchemaOf(Thing).properties.it.examples).to.deep.equal([1]);
  });

  it('constructs each class once, and runs no factory', () => {
    let calls = 0;
    const Part = classWith(
      { id: field({ factory: () => calls++ }, required) },
      class {
        constructor() {
          calls++;
        }
      },
    );
    jsonSchemaOf(classWith({ a: field(nested(Part)), b: field(nested('kind', { x: Part })) }));
    expect(calls).to.equal(1);
  });

  it('requires a field whose constructor stores undefined, and not a hand-written accessor', () => {
    const Thing = classWith(
      {
        a: field(required),
        b: compose(
          property(
            () => 1,
            () => {},
          ),
          required,
          typed(Number),
        ),
      },
      class {
        constructor() {
          this.a = undefined;
        }
      },
    );
    const { properties, required: keys } = jsonSchemaOf(Thing);
    expect([properties.b, keys]).to.deep.equal([NUMBER, ['a']]);
  });

  it('is open in the output if the class has a toJSON of its own', () => {
    const Own = classWith(
      { n: field(required) },
      class {
        toJSON() {
          return 1;
        }
      },
    );
    expect(jsonSchemaOf(Own, { ...OUTPUT, ...OPENAPI })).to.deep.equal({});
  });

  it('is what schemaOf offers as a Standard JSON Schema', () => {
    const { jsonSchema } = schemaOf(Account, { unknown: 'ignore' })['~standard'];
    expect(jsonSchema.input(OPENAPI)).to.deep.equal(
      jsonSchemaOf(Account, { ...OPENAPI, unknown: 'ignore' }),
    );
    expect(schemaOf(Account)['~standard'].jsonSchema.output()).to.deep.equal(
      jsonSchemaOf(Account, OUTPUT),
    );
    expectMisuse(() => jsonSchema.input({ target: 'draft-04' }), /as target \(got "draft-04"\)/);
  });

  it('refuses bad arguments', () => {
    expectMisuse(() => jsonSchemaOf({}), /needs a class/);
    expectMisuse(() => jsonSchemaOf(Account, { io: 'both' }), /"input" or "output" as io/);
    expectMisuse(() => jsonSchemaOf(Account, { unknown: 'drop' }), /"refuse" or "ignore"/);
    expectMisuse(() => described('text'), /an object of keywords/);
    for (const bad of [/a/, Infinity, () => {}])
      expectMisuse(() => described({ a: [null, bad] }), /that JSON can hold/);
  });
});

describe('the JSON Schema of a value', () => {
  it('follows typed', () => {
    class Anything {
      static [Symbol.hasInstance]() {
        return true;
      }
    }
    expect(bothFor(typed(String, Number))[0]).to.deep.equal({ anyOf: [STRING, NUMBER] });
    expect(bothFor(typed(Array))).to.deep.equal([ARRAY, ARRAY]);
    expect(bothFor(typed(Object))).to.deep.equal([{ anyOf: [{ type: 'object' }, ARRAY] }, {}]);
    expect(bothFor(typed(Date))).to.deep.equal([{ not: {} }, DATE_TIME]);
    expect(bothFor(typed(Anything))).to.deep.equal([{}, {}]);
  });

  it('follows oneOf', () => {
    expect(schemaFor([oneOf('a', 'b', 'a')])).to.deep.equal({ type: 'string', enum: ['a', 'b'] });
    expect(schemaFor([oneOf({ Low: 1 })])).to.deep.equal({ type: 'number', const: 1 });
    expect(schemaFor([oneOf(1, true, null, undefined)])).to.deep.equal({
      anyOf: [{ enum: [1, true] }, { type: 'null' }],
    });
    expect(schemaFor([oneOf(null)])).to.deep.equal({ type: 'null' });
    expect(bothFor(oneOf(new Date(0), new Date(1)))).to.deep.equal([{ not: {} }, {}]);
  });

  it('adds null where nullable lets it through', () => {
    expect(bothFor(nullable(typed(String)))[1]).to.deep.equal({ type: ['string', 'null'] });
    expect(schemaFor([nullable(oneOf('a', 'b'))])).to.deep.equal({
      type: ['string', 'null'],
      enum: ['a', 'b', null],
    });
    expect(schemaFor([nullable(typed(String)), nullable(oneOf('a', 'b'))]).type).to.deep.equal([
      'string',
      'null',
    ]);
    expect(bothFor(nullable(positive))).to.deep.equal([{}, {}]);
    for (const layers of [
      [optional(typed(String))],
      [nullable(), typed(String)],
      [typed(String), nullable()],
    ])
      expect(schemaFor(layers)).to.deep.equal(STRING);
  });

  it('describes collections by their items', () => {
    expect(bothFor(setOf(listOf(isoDate)))[1]).to.deep.equal({
      type: 'array',
      items: { type: 'array', items: DATE_TIME },
    });
    expect(schemaFor([mapOf(typed(Number))])).to.deep.equal({
      type: 'object',
      additionalProperties: NUMBER,
    });
    expect(schemaFor([listOf(saveAs(String), typed(Number))], OUTPUT)).to.deep.equal(ARRAY);
  });

  it('demands all of several layers', () => {
    expect(schemaFor([typed(String), positive, oneOf('a', 'b')])).to.deep.equal({
      type: 'string',
      enum: ['a', 'b'],
    });
    expect(schemaFor([listOf(), listOf(typed(Number))])).to.deep.equal({
      allOf: [ARRAY, { type: 'array', items: NUMBER }],
    });
  });

  it("leaves the input open beneath a converter or a user's setter, and the output above it", () => {
    for (const layer of [convert(Number), passOn]) {
      expect(bothFor(typed(String), layer, typed(Number))).to.deep.equal([STRING, NUMBER]);
      expect(bothFor(layer, readonly, typed(Number), layer)).to.deep.equal([{}, {}]);
    }
  });

  it("sees a built-in layer that a user's layer calls, and a setter that this puts above it", () => {
    const text = (base, site) => typed(String)(base, site);
    expect(bothFor(text)).to.deep.equal([STRING, STRING]);
    const wrapped = (base, site) => {
      const inner = text(base, site);
      return inner.setter(passOn(inner).set);
    };
    expect(bothFor(wrapped)).to.deep.equal([{}, STRING]);
  });

  it("leaves the output open under saveAs or a user's getter, and does not require it", () => {
    for (const layer of [saveAs(() => undefined), () => ({ get: () => undefined })]) {
      const Thing = classWith({ it: field(required, nullable(typed(Number)), layer) });
      expect(jsonSchemaOf(Thing, { ...OUTPUT, ...OPENAPI })).to.deep.equal({
        type: 'object',
        properties: { it: {} },
      });
      expect(jsonSchemaOf(Thing).properties.it).to.deep.equal({ type: ['number', 'null'] });
    }
    expect(jsonSchemaOf(classWith({ it: cached(() => 1) })).properties).to.deep.equal({});
  });

  it('has the keywords of described, of which those of a subclass win', () => {
    const Base = classWith({
      it: field(
        { doc: 'Doc' },
        nullable(typed(Number), described({ type: 'integer', minimum: 0, description: 'Own' })),
      ),
    });
    class Sub extends Base {}
    extend(Sub.prototype, 'it', described({ minimum: 1 }));
    expect(jsonSchemaOf(Sub).properties.it).to.deep.equal({
      type: ['integer', 'null'],
      minimum: 1,
      description: 'Own',
    });
  });

  it('gives the keywords before a convert or saveAs to the input, and those after it to the output', () => {
    for (const layer of [convert(String), saveAs(String)]) {
      expect(
        bothFor(
          typed(Number),
          described({ minimum: 0, title: 'N' }),
          layer,
          described({ type: 'string' }),
        ),
      ).to.deep.equal([
        { ...NUMBER, minimum: 0, title: 'N' },
        { ...STRING, title: 'N' },
      ]);
    }
    for (const schema of bothFor(listOf(isoDate), described({ minItems: 1 })))
      expect(schema.minItems).to.equal(1);
  });

  it('allows in the output a null that a converter makes', () => {
    expect(
      bothFor(
        typed(String),
        convert(text => text || null),
        nullable(typed(String)),
      ),
    ).to.deep.equal([STRING, { type: ['string', 'null'] }]);
  });

  withAjv('compiles in strict mode where one layer narrows the types of another', () => {
    const accepts = compile(
      classWith({
        a: field(typed(Number), typed(Number, String)),
        b: field(nullable(typed(String)), oneOf('a', null)),
        c: field(typed(Object), mapOf()),
      }),
    );
    expect(
      [{ a: 1, b: null, c: {} }, { a: '1' }, { b: 'b' }, { c: [] }].map(data => accepts(data)),
    ).to.deep.equal([true, false, false, false]);
  });

  it("allows in the output a starting value that a subclass's layers have not seen", () => {
    const Base = classWith({ a: field({ default: 'x' }, typed(String)), b: field(typed(String)) });
    class Sub extends Base {}
    for (const key of ['a', 'b']) extend(Sub.prototype, key, oneOf('y'));
    expect(serialize(create(Sub, {}))).to.deep.equal({ a: 'x' });
    expect(jsonSchemaOf(Sub, OUTPUT).properties).to.deep.equal({
      a: STRING,
      b: { type: 'string', const: 'y' },
    });
  });

  it("embeds another library's schema, where that offers one", () => {
    expect(bothFor(validate(z.string().min(2).transform(Number)), typed(Number))).to.deep.equal([
      { type: 'string', minLength: 2 },
      NUMBER,
    ]);
    expect(bothFor(validate(z.date()))).to.deep.equal([{}, {}]);
    expect(bothFor(validate(v.string()))).to.deep.equal([{}, {}]);
    expect(schemaFor([nullable(validate(z.null()))])).to.deep.equal({
      anyOf: [{ type: 'null' }, { type: 'null' }],
    });
  });

  withAjv('keeps the references of an embedded schema working', () => {
    const label = z.string().meta({ id: 'labels/short~1' });
    const tree = z.object({
      label,
      default: label.optional(),
      get children() {
        return z.array(tree);
      },
    });
    const Thing = classWith({
      a: field(validate(tree)),
      b: field(listOf(validate(tree))),
      c: field(
        validate(
          schemaOf(classWith({ in: field(nested(classWith({ n: field(typed(Number)) }))) })),
        ),
      ),
    });
    for (const target of DRAFTS) {
      const accepts = compile(Thing, { target });
      const treeOf = child => ({ label: 'a', children: [{ label: 'b', children: [], ...child }] });
      expect(accepts({ a: treeOf({ default: 'c' }), b: [treeOf()], c: { in: { n: 1 } } })).to.equal(
        true,
      );
      for (const bad of [
        { a: treeOf({ default: 1 }) },
        { b: [treeOf({ label: 1 })] },
        { c: { in: { n: '1' } } },
      ])
        expect(accepts(bad)).to.equal(false);
    }
  });

  it('changes no data of an embedded schema, and no reference to another document', () => {
    const own = {
      properties: { a: { $ref: 'other.json' }, b: { $ref: '#/properties/a' } },
      default: { $ref: '#' },
      allOf: [{ $ref: '#' }],
    };
    const schema = {
      '~standard': { validate: value => ({ value }), jsonSchema: { input: () => own } },
    };
    const { properties, $defs } = jsonSchemaOf(classWith({ it: field(validate(schema)) }));
    const expected = {
      properties: { a: { $ref: 'other.json' }, b: { $ref: '#/$defs/it/properties/a' } },
      default: { $ref: '#' },
      allOf: [{ $ref: '#/$defs/it' }],
    };
    expect([properties.it, $defs.it]).to.deep.equal([expected, expected]);
  });
});

describe('the JSON Schema of nested models', () => {
  const named = (name, descriptors, Base) =>
    Object.defineProperty(classWith(descriptors, Base), 'name', { value: name });

  it('has one definition for each class, under a unique name that fits a URL', () => {
    const [A, B, C, D] = ['Part', 'Part', 'a/b c', ''].map(name => named(name, {}));
    const { properties, $defs } = jsonSchemaOf(
      classWith(
        Object.fromEntries([A, B, C, D, A].map((type, i) => [`f${i}`, field(nested(type))])),
      ),
    );
    expect(Object.keys($defs)).to.deep.equal(['Part', 'Part2', 'a_b_c', 'Model']);
    expect([properties.f1, properties.f4]).to.deep.equal([
      { $ref: '#/$defs/Part2' },
      { $ref: '#/$defs/Part' },
    ]);
  });

  it('has a root that recurs both inline and as a definition', () => {
    const Node = named('Node', { next: field(nested(() => Node)) });
    const { $schema: _, $defs, ...root } = jsonSchemaOf(Node);
    expect([root.properties, $defs]).to.deep.equal([
      { next: { $ref: '#/$defs/Node' } },
      { Node: root },
    ]);
  });

  it('puts no keyword beside a reference where that would be ignored', () => {
    const layers = [{ doc: 'Doc' }, nested(named('Part', {}))];
    expect(schemaFor(layers)).to.deep.equal({ $ref: '#/$defs/Part', description: 'Doc' });
    const ref = { $ref: '#/definitions/Part' };
    expect(schemaFor(layers, { target: 'draft-07' })).to.deep.equal({
      allOf: [ref],
      description: 'Doc',
    });
    expect(schemaFor([typed(Object), layers[1]], OPENAPI).allOf[1]).to.deep.equal(ref);
  });

  it('gives anyOf for tags, with a constant in each branch', () => {
    const Card = named('Card', { type: field({ doc: 'Kind' }, oneOf('card', 'debit')) });
    const [Cash, Cheque] = [named('Cash', {}), named('Cheque', { type: field(typed(Number)) })];
    const { properties, $defs } = jsonSchemaOf(
      classWith({ it: field(nested('type', { 1: Cash, 2: Cheque, card: Card, debit: Card })) }),
    );
    expect(properties.it.anyOf.map(({ $ref }) => $ref.slice(8))).to.deep.equal([
      'Cash_1',
      'Cheque_2',
      'Card_card',
      'Card_debit',
    ]);
    expect(Object.values($defs).map(one => [one.properties.type, one.required])).to.deep.equal(
      [
        { enum: ['1', 1] },
        { type: 'number', const: 2 },
        { type: 'string', const: 'card', description: 'Kind' },
        { type: 'string', const: 'debit', description: 'Kind' },
      ].map(tag => [tag, ['type']]),
    );
  });

  it('is open for a class that cannot be constructed', () => {
    const Base = named(
      'Base',
      {},
      class {
        constructor() {
          throw new Error('abstract');
        }
      },
    );
    expect(jsonSchemaOf(classWith({ it: field(nested(Base)) })).$defs).to.deep.equal({ Base: {} });
    expect(() => jsonSchemaOf(Base)).to.throw('abstract');
  });

  it('uses only the keywords of OpenAPI 3.0 for that target', () => {
    expect(schemaFor([nullable(oneOf('a'))], OPENAPI)).to.deep.equal({
      type: 'string',
      enum: ['a', null],
      nullable: true,
    });
    expect(schemaFor([nullable(nested(named('Part', {})))], OPENAPI)).to.deep.equal({
      anyOf: [{ $ref: '#/definitions/Part' }, { type: 'string', nullable: true, enum: [null] }],
    });
  });
});
