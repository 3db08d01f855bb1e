import { expect } from 'chai';
import { fallback, field } from 'descry';
import { classWith, expectMisuse } from '../../support/helpers.js';

describe('fallback', () => {
  const Base = classWith({ level: field() });
  class Settings extends Base {
    values = new Map([
      ['colour', 'red'],
      ['then', () => {}],
      ['toJSON', () => {}],
      ['size', 'no'],
    ]);
    own = undefined;
    size() {
      return this.values.size;
    }
  }
  fallback(Settings.prototype, {
    get: (self, name) => self.values.get(name),
    set: (self, name, value) => !name.startsWith('_') && self.values.set(name, value),
  });

  it('serves unknown names from a Map', () => {
    const settings = Object.assign(new Settings(), { shape: 'round' });
    expect([settings.colour, settings.shape, settings.values.get('shape')]).to.deep.equal([
      'red',
      'round',
      'round',
    ]);
  });

  it('leaves fields, methods, symbols, instanceof, JSON and await as usual', async () => {
    const settings = Object.assign(new Settings(), { level: 3 });
    expect([
      settings.level,
      settings.size(),
      settings.own,
      settings[Symbol.iterator],
    ]).to.deep.equal([3, 4, undefined, undefined]);
    expect(settings).to.be.instanceOf(Settings).and.instanceOf(Base);
    expect(JSON.stringify(settings)).to.equal('{"values":{}}');
    expect(await settings).to.equal(settings);
  });

  it('makes an ordinary write where set declines, or there is none', () => {
    expect(Object.keys(Object.assign(new Settings(), { _note: 1 }))).to.include('_note');
    const object = {};
    fallback(object, { get: (_, name) => name });
    object.x = 1;
    expect([object.x, object.y]).to.deep.equal([1, 'y']);
  });

  it('is inherited and overridden, and serves neither the base nor a prototype', () => {
    class Same extends Settings {}
    class Other extends Settings {}
    fallback(Other.prototype, { get: () => 'other' });
    expect([
      new Same().colour,
      new Other().colour,
      new Base().colour,
      Other.prototype.colour,
    ]).to.deep.equal(['red', 'other', undefined, undefined]);
  });

  it('serves static names, and the class can still call super()', () => {
    class Registry extends Map {}
    fallback(Registry, { get: (_, name) => name.toUpperCase() });
    expect([Registry.csv, new Registry([[1, 2]]).size]).to.deep.equal(['CSV', 1]);
  });

  it('does not recurse where get reads a field that does not exist yet', () => {
    const early = {};
    fallback(early, { get: (self, name) => self.values?.[name] });
    expect(early.colour).to.equal(undefined);
  });

  it('refuses bad input', () => {
    expectMisuse(() => fallback({}, {}), /a function as get/);
    expectMisuse(() => fallback({}, { get() {}, set: 1 }), /a function as set/);
    expectMisuse(() => fallback(Object.freeze({}), { get() {} }), /an extensible target/);
  });
});
