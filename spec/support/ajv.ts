import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { jsonSchemaOf } from 'descry';

export const DRAFTS = ['draft-2020-12', 'draft-07'];

/** Ajv generates code, so a spec that uses it cannot run where that is forbidden. */
export const withAjv = process.execArgv.includes('--disallow-code-generation-from-strings')
  ? it.skip
  : it;

const validators = {};

/** The test that Ajv, in strict mode, makes of the class's schema. */
export function compile(type, options = {}) {
  const { target = 'draft-2020-12' } = options;
  validators[target] ??= addFormats(
    new (target === 'draft-07' ? Ajv : Ajv2020)({ strict: true, code: { optimize: false } }),
  );
  return validators[target].compile(jsonSchemaOf(type, options));
}
