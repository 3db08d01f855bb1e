import { inspect } from 'node:util';
import { expect } from 'chai';
import {
  convert,
  create,
  extend,
  field,
  isoDate,
  listOf,
  mapOf,
  model,
  nested,
  nullable,
  schemaOf,
  serialize,
  typed,
  ValidationError,
  writeOnly,
} from 'descry';
import { classWith, thrownBy } from '../../support/helpers.js';

const SECRET = 'hunter2';

describe('a secret in nested data', () => {
  const Login = classWith({ pin: field(typed(Number)), next: field(nested(() => Login)) });
  const expectHidden = (type, data) => {
    const error = thrownBy(() => create(type, data));
    expect(error).to.be.instanceOf(ValidationError);
    const shown = [error, error.issues, schemaOf(type)['~standard'].validate(data)];
    expect(inspect(shown, { depth: null })).not.to.include(SECRET);
    return error.issues;
  };

  it('is not shown by the error of the object around it, which still gives the path', () => {
    const User = classWith({ pin: field(writeOnly, typed(Number)) });
    const Team = classWith({ users: field(listOf(nested(User))) });
    expect(expectHidden(Team, { users: [{ pin: SECRET }] })).to.deep.equal([
      { attribute: 'users', path: [0, 'pin'], message: 'must be a number' },
    ]);
  });

  it('shows no value, key or tag from inside it, wherever writeOnly stands', () => {
    for (const [layer, vault] of [
      [nested(Login), { pin: SECRET, [SECRET]: 1 }],
      [nested(Login), SECRET],
      [nested('kind', { login: Login }), { kind: SECRET }],
      [listOf(typed(Number)), [SECRET]],
      [mapOf(nullable(isoDate)), { [SECRET]: SECRET }],
      [convert(data => create(Login, data)), { pin: SECRET, [SECRET]: 1 }],
    ]) {
      const Extended = class extends classWith({ vault: field(layer) }) {};
      extend(Extended.prototype, 'vault', writeOnly);
      for (const type of [
        classWith({ vault: field(writeOnly, layer) }),
        classWith({ vault: field(layer, writeOnly) }),
        Extended,
      ]) {
        expect(expectHidden(type, { vault }).map(({ attribute }) => attribute)).to.deep.equal([
          'vault',
        ]);
      }
    }
  });

  it('shows nothing from inside it when it is too deep as well', () => {
    const login = { pin: SECRET };
    login.next = login;
    const Safe = classWith({ vault: field(writeOnly, mapOf(nested(Login))) });
    expect(expectHidden(Safe, { vault: { [SECRET]: login } })).to.deep.equal([
      { attribute: 'vault', message: 'is nested more than 500 deep, or contains itself' },
    ]);
  });

  it('is left out of saved data', () => {
    const User = classWith({ name: field(), pin: field(writeOnly) });
    const Team = model(classWith({ users: field(listOf(nested(User))) }));
    const team = create(Team, { users: [{ name: 'Ann', pin: SECRET }] });
    expect(JSON.stringify(team)).to.equal('{"users":[{"name":"Ann"}]}');
    expect(serialize(team)).to.deep.equal({ users: [{ name: 'Ann' }] });
  });
});
