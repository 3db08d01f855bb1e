import { inspect } from 'node:util';
import { expect } from 'chai';
import { readSettings } from '../../examples/settings.js';
import { expectCode, issuesThrownBy, thrownBy } from '../support/helpers.js';

const KEY = 'correct-horse-battery';
const env = { APP_HOST: 'db.test', APP_API_KEY: KEY, PATH: '/bin' };

describe('the settings example', () => {
  it('converts strings and fills in defaults', () => {
    const settings = readSettings({ ...env, APP_MAX_WORKERS: '16', APP_DEBUG: 'TRUE' });
    expect(JSON.parse(JSON.stringify(settings))).to.deep.equal({
      host: 'db.test',
      port: 8080,
      minWorkers: 1,
      maxWorkers: 16,
      debug: true,
    });
    expectCode(() => (settings.port = 80), 'readonly');
  });

  it('keeps the default for a blank variable, and names one that is misspelt', () => {
    expect(readSettings({ ...env, APP_PORT: '' }).port).to.equal(8080);
    expect(() => readSettings({ ...env, APP_PROT: '80' })).to.throw('Did you mean port?');
  });

  it('reports every bad value at once', () => {
    expect(
      issuesThrownBy(() => readSettings({ ...env, APP_PORT: '80,80', APP_DEBUG: 'maybe' })),
    ).to.deep.equal([
      { attribute: 'port', message: 'must be a whole number' },
      { attribute: 'debug', message: 'must be a boolean' },
    ]);
  });

  it('reports what is missing or inconsistent', () => {
    expect(issuesThrownBy(() => readSettings({ APP_MIN_WORKERS: '9' }))).to.deep.equal([
      { attribute: 'apiKey', message: 'is required' },
      { attribute: 'host', message: 'is required' },
      { message: 'minWorkers must not exceed maxWorkers' },
    ]);
  });

  it('uses the key, and never shows it', () => {
    const settings = readSettings(env);
    const headers = new Map();
    settings.authorize(headers);
    expect(headers.get('authorization')).to.equal(`Bearer ${KEY}`);
    expectCode(() => settings.apiKey, 'no-getter');
    expect(inspect(settings) + inspect({ ...settings })).not.to.include(KEY);
    expect(thrownBy(() => readSettings({ ...env, APP_API_KEY: 'hunter2' })).message).to.equal(
      'Settings.apiKey needs 16 characters or more',
    );
  });
});
