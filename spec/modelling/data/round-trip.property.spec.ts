import { expect } from 'chai';
import fc from 'fast-check';
import {
  alias,
  assign,
  convert,
  create,
  field,
  isoDate,
  listOf,
  mapOf,
  model,
  nested,
  nullable,
  observable,
  oneOf,
  optional,
  readonly,
  required,
  restore,
  saveAs,
  serialize,
  setOf,
  toObject,
  typed,
} from 'descry';
import { classWith } from '../../support/helpers.js';

// A kind is some layers, with an arbitrary for the input that they take.
const kind = (layers, values) => ({ layers, values });
const few = { maxLength: 3 };
const date = fc.date({ noInvalidDate: true });
const key = fc.oneof(fc.string(few), fc.constantFrom('__proto__', 'constructor', 'toJSON', '0'));

const leaf = fc.constantFrom(
  kind([typed(String)], fc.string()),
  // JSON has no negative zero.
  kind(
    [typed(Number)],
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(n => n + 0),
  ),
  kind([typed(Boolean)], fc.boolean()),
  kind([oneOf('a', 1, null)], fc.constantFrom('a', 1, null)),
  kind(
    [isoDate],
    fc.oneof(
      date,
      date.map(value => value.toISOString()),
    ),
  ),
  kind([convert(BigInt), saveAs(String)], fc.bigInt()),
);

const wrapper = fc.constantFrom(
  ({ layers, values }) => kind([nullable(...layers)], fc.option(values)),
  ({ layers, values }) => kind([optional(...layers)], values),
  ({ layers, values }) => kind([listOf(...layers)], fc.array(values, few)),
  ({ layers, values }) => kind([setOf(...layers)], fc.array(values, few)),
  ({ layers, values }) => kind([mapOf(...layers)], fc.dictionary(key, values, { maxKeys: 3 })),
);

/** A class with these members, and an arbitrary for its data. */
function build(members, isModel, prefix, base = { type: class {}, keys: {}, needed: [] }) {
  const descriptors = {};
  const keys = { ...base.keys };
  const needed = [...base.needed];
  members.forEach(({ of, extras, isAliased, byName }, index) => {
    const name = prefix + index;
    descriptors[name] = field(
      ...extras,
      ...of.layers,
      ...(isAliased ? [alias(`${name}_key`)] : []),
    );
    const given = isAliased && !byName ? `${name}_key` : name;
    keys[given] = of.values;
    if (extras.includes(required)) needed.push(given);
  });
  const type = classWith(descriptors, base.type);
  const values = fc.record(keys, { requiredKeys: needed });
  return { type: isModel ? model(type) : type, keys, needed, values };
}

const { members } = fc.letrec(tie => ({
  members: fc.array(
    fc.record({
      of: tie('kind'),
      extras: fc.subarray([required, readonly, observable]),
      isAliased: fc.boolean(),
      byName: fc.boolean(),
    }),
    { minLength: 1, maxLength: 4 },
  ),
  kind: fc.oneof(
    { maxDepth: 3, depthSize: 'large' },
    leaf,
    tie('wrapped'),
    tie('single'),
    tie('tagged'),
  ),
  wrapped: fc.tuple(wrapper, tie('kind')).map(([wrap, inner]) => wrap(inner)),
  single: fc.tuple(tie('members'), fc.boolean()).map(([own, isModel]) => {
    const { type, values } = build(own, isModel, 'a');
    return kind([nested(type)], values);
  }),
  tagged: fc.tuple(tie('members'), tie('members'), fc.boolean()).map(([own, more, isModel]) => {
    const base = build(own, isModel, 'a');
    const sub = build(more, isModel, 'b', base);
    const tagged = (tag, { values }) => values.map(data => ({ ...data, tag }));
    return kind(
      [nested('tag', { base: base.type, sub: () => sub.type })],
      fc.oneof(tagged('base', base), tagged('sub', sub)),
    );
  }),
}));

const sample = members.chain(own => {
  const { type, values } = build(own, true, 'a');
  return values.map(data => ({ type, data }));
});

/** All that a value holds, classes included, found without the code that saves. */
function contents(value) {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (value instanceof Map)
    return { map: Object.fromEntries([...value].map(([k, v]) => [`.${k}`, contents(v)])) };
  if (value instanceof Set) return { set: [...value].map(contents) };
  if (Array.isArray(value)) return Array.from(value, contents);
  return { type: value.constructor, fields: Object.entries(toObject(value)).map(contents) };
}

describe('the round trip', () => {
  it('holds for random models and values', () => {
    const holds = ({ type, data }) => {
      const original = create(type, data);
      const saved = JSON.parse(JSON.stringify(original));
      const copy = create(type, saved);
      expect(contents(copy)).to.deep.equal(contents(original));
      expect(JSON.stringify(serialize(original))).to.equal(JSON.stringify(saved));
      expect(contents(restore(create(type, data), saved))).to.deep.equal(contents(original));
      expect(contents(assign(copy, toObject(copy)))).to.deep.equal(contents(original));
    };
    fc.assert(fc.property(sample, holds), { seed: 20_260_304, numRuns: 100 });
  });
});
