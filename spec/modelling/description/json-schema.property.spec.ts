// Holds the schemas of random models against `create` and `serialize`, with Ajv as the judge.

import { createRequire } from 'node:module';
import { expect } from 'chai';
import {
  alias,
  convert,
  create,
  field,
  isoDate,
  listOf,
  mapOf,
  nested,
  nullable,
  oneOf,
  optional,
  readonly,
  required,
  saveAs,
  serialize,
  setOf,
  transient,
  typed,
  validate,
  ValidationError,
  writeOnly,
} from 'descry';
import fc from 'fast-check';
import { IssuesEvent, PullRequestEvent } from '../../../examples/github.js';
import { compile, DRAFTS, withAjv } from '../../support/ajv.js';
import { classWith } from '../../support/helpers.js';

// A kind of value is `{ layers, values, isExact }`. `values` gives JSON that the layers accept, and `isExact`
// says that the schema must also refuse all that they refuse.
const kind = (layers, values, isExact = true) => ({ layers, values, isExact });
const leaf = fc.constantFrom(
  kind([], fc.jsonValue({ maxDepth: 1 })),
  kind([typed(String)], fc.string()),
  kind([typed(Number)], fc.integer()),
  kind([typed(Boolean, String)], fc.boolean()),
  kind([typed(Array)], fc.constant([1])),
  kind([typed(Object)], fc.constant({})),
  kind([oneOf('a', 1, null)], fc.constantFrom('a', 1, null)),
  kind([typed(String), oneOf('a', 'b')], fc.constantFrom('a', 'b')),
  kind(
    [isoDate],
    fc.constantFrom('2026-03-04', '2026-03-04t12:00z', '2026-03-04 12:00:01,5+0100[Europe/Oslo]'),
  ),
  kind([typed(Number), validate(n => n > 0)], fc.integer({ min: 1 }), false),
  kind([convert(value => JSON.stringify(value)), typed(String)], fc.integer()),
  kind([typed(Number), saveAs(String)], fc.integer()),
);

function modelOf(fields) {
  const descriptors = {};
  const values = {};
  const requiredKeys = [];
  fields.forEach(([{ layers, values: own }, isRequired, hasAlias, extra], i) => {
    const key = hasAlias ? `key ${i}` : `f${i}`;
    descriptors[`f${i}`] = field(
      ...(isRequired ? [required] : []),
      alias(key),
      ...extra,
      ...layers,
    );
    values[key] = own;
    if (isRequired) requiredKeys.push(key);
  });
  return {
    type: classWith(descriptors),
    values: fc.record(values, { requiredKeys, noNullPrototype: true }),
    isExact: fields.every(([one]) => one.isExact),
  };
}

const { model } = fc.letrec(tie => ({
  model: fc
    .array(
      fc.tuple(
        tie('value'),
        fc.boolean(),
        fc.boolean(),
        fc.constantFrom([], [], [readonly], [writeOnly], [transient]),
      ),
      { maxLength: 4 },
    )
    .map(modelOf),
  value: fc.oneof(
    { maxDepth: 3 },
    leaf,
    tie('value').map(one =>
      kind([nullable(...one.layers)], fc.option(one.values, { freq: 3 }), one.isExact),
    ),
    tie('value').map(one => kind([optional(...one.layers)], one.values, one.isExact)),
    fc
      .tuple(tie('value'), fc.constantFrom(listOf, setOf))
      .map(([one, of]) =>
        kind([of(...one.layers)], fc.array(one.values, { maxLength: 2 }), one.isExact),
      ),
    tie('value').map(one =>
      kind(
        [mapOf(...one.layers)],
        fc.dictionary(fc.constantFrom('a', 'b'), one.values),
        one.isExact,
      ),
    ),
    tie('model').map(one => kind([nested(one.type)], one.values, one.isExact)),
    fc.tuple(tie('model'), tie('model')).map(([a, b]) =>
      kind(
        [nested('tag', { a: a.type, 2: b.type })],
        fc.oneof(
          a.values.map(data => ({ ...data, tag: 'a' })),
          b.values.map(data => ({ ...data, tag: 2 })),
        ),
        a.isExact && b.isExact,
      ),
    ),
  ),
}));

const REPLACEMENTS = [undefined, null, true, 0, 2, 'a', 'text', [], [null], {}, { stray: 1 }];

/** A copy of `data` in which one value is replaced or removed, or one key is added. */
function changed(data, place, choice) {
  const copy = structuredClone(data);
  const places = [];
  const visit = holder => {
    if (typeof holder !== 'object' || holder === null) return;
    if (!Array.isArray(holder)) places.push([holder, 'stray']);
    for (const key of Object.keys(holder)) (places.push([holder, key]), visit(holder[key]));
  };
  visit(copy);
  const [holder, key] = places[place % places.length];
  holder[key] = REPLACEMENTS[choice % REPLACEMENTS.length];
  return JSON.parse(JSON.stringify(copy));
}

function tryCreate(...args) {
  try {
    return create(...args);
  } catch (error) {
    if (error instanceof ValidationError) return undefined;
    throw error;
  }
}

describe('Ajv, in strict mode,', () => {
  withAjv('agrees with create and serialize on random models and changed values', () => {
    const counts = { accepted: 0, refused: 0 };
    const property = fc.property(
      model,
      fc.constantFrom(...DRAFTS),
      fc.nat(),
      ({ type, values, isExact }, target, seed) => {
        const [input, output] = ['input', 'output'].map(io => compile(type, { io, target }));
        for (const [good, changes] of fc.sample(
          fc.tuple(values, fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 8 })),
          { seed, numRuns: 4 },
        )) {
          for (const data of [good, ...changes.map(change => changed(good, ...change))]) {
            const made = tryCreate(type, data);
            if (made || isExact) expect(input(data), JSON.stringify(data)).to.equal(!!made);
            if (made) expect(output(serialize(made)), JSON.stringify(output.errors)).to.equal(true);
            counts[made ? 'accepted' : 'refused']++;
          }
        }
      },
    );
    fc.assert(property, { seed: 22, numRuns: 150 });
    expect(Math.min(counts.accepted, counts.refused)).to.be.above(1000);
  });

  const webhooks = createRequire(import.meta.url)('@octokit/webhooks-examples');
  for (const [event, type] of [
    ['issues', IssuesEvent],
    ['pull_request', PullRequestEvent],
  ]) {
    withAjv(
      `accepts each GitHub ${event} payload and what is saved of it, and refuses a spoilt one`,
      () => {
        for (const target of DRAFTS) {
          const input = compile(type, { target, unknown: 'ignore' });
          const [closed, output] = [
            compile(type, { target }),
            compile(type, { target, io: 'output' }),
          ];
          for (const payload of webhooks.find(({ name }) => name === event).examples) {
            const saved = serialize(create(type, payload, { unknown: 'ignore' }));
            expect([input(payload), closed(saved), output(saved)]).to.deep.equal([
              true,
              true,
              true,
            ]);
            expect([
              closed(payload),
              input({ ...payload, sender: { ...payload.sender, id: '1' } }),
            ]).to.deep.equal([false, false]);
          }
        }
      },
    );
  }
});
