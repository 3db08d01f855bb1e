// Application settings from environment strings. One error lists all that is wrong with them, and
// the secret shows in no log, JSON or message.

import {
  create,
  extend,
  field,
  fromText,
  invariant,
  model,
  propertyOf,
  readonly,
  required,
  typed,
  validate,
  writeOnly,
} from 'descry';

const whole = validate<number>(n => Number.isInteger(n) && n >= 0, 'must be a whole number');

@model
export class Settings {
  @field(required, readonly, validate(key => key.length >= 16, 'needs 16 characters or more'))
  accessor apiKey!: string;
  @field(readonly, required) accessor host!: string;
  @field({ default: 8080 }, readonly, whole, typed(Number)) accessor port!: number;
  @field({ default: 1 }, whole, typed(Number)) accessor minWorkers!: number;
  @field({ default: 4 }, whole, typed(Number)) accessor maxWorkers!: number;
  @field({ default: false }, typed(Boolean)) accessor debug!: boolean;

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
  return create(Settings, fromText(Settings, env, { prefix: 'APP_' }));
}
