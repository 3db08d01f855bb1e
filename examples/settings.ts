// Application settings from environment strings. One error lists all that is wrong with them, and
// the secret shows in no log, JSON or message.

import {
  attributesOf,
  convert,
  create,
  extend,
  field,
  invariant,
  model,
  propertyOf,
  readonly,
  required,
  validate,
  writeOnly,
} from 'descry';

// What `create` is given are strings, whatever the fields' types say.
const count = [
  convert<number>(value => (String(value).trim() === '' ? NaN : Number(value))),
  validate<number>(n => Number.isInteger(n) && n >= 0, 'must be a whole number'),
];

const WORDS = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);
const flag = [
  convert<boolean>(value => WORDS.get(String(value).toLowerCase()) ?? value),
  validate<boolean>(value => typeof value === 'boolean', 'must be true, false, 1 or 0'),
];

@model
export class Settings {
  @field(required, readonly, validate(key => key.length >= 16, 'needs 16 characters or more'))
  accessor apiKey!: string;
  @field(readonly, required) accessor host!: string;
  @field({ default: 8080 }, readonly, ...count) accessor port!: number;
  @field({ default: 1 }, ...count) accessor minWorkers!: number;
  @field({ default: 4 }, ...count) accessor maxWorkers!: number;
  @field({ default: false }, ...flag) accessor debug!: boolean;

  authorize(headers: Map<string, string>): void {
    headers.set('authorization', `Bearer ${apiKey.get(this)}`);
  }
}

// Taken before the attribute becomes write-only, so only this module can read the key.
const apiKey = propertyOf(Settings.prototype, 'apiKey');
extend(Settings.prototype, 'apiKey', writeOnly);

invariant(
  Settings.prototype,
  ['minWorkers', 'maxWorkers'],
  self => self.minWorkers <= self.maxWorkers,
  'minWorkers must not exceed maxWorkers',
);

/** Reads `APP_MAX_WORKERS` into `maxWorkers`, and so on. Pass it `process.env`. */
export function readSettings(env: Record<string, string | undefined>): Settings {
  const values: Record<string, string> = {};
  for (const { name } of attributesOf(Settings.prototype)) {
    const text = env[`APP_${String(name).replace(/[A-Z]/g, '_$&').toUpperCase()}`];
    if (text !== undefined) values[String(name)] = text;
  }
  return create(Settings, values);
}
