import { queryObjects, setFlagsFromString } from 'node:v8';
import { runInThisContext } from 'node:vm';
import { expect } from 'chai';
import { assign, convert, create, field, model, replace, toObject, writeOnly } from 'descry';
import { classWith, issuesThrownBy, positive } from '../../support/helpers.js';

const names = Array.from({ length: 40 }, (_, i) => `f${i}`);
const each = value => Object.fromEntries(names.map((name, i) => [name, value(i)]));
const values = each(i => i + 1);
const wideClass = (descriptor = field(positive), Base = class {}) =>
  classWith(
    each(() => descriptor),
    Base,
  );

const behind = handler =>
  class {
    constructor() {
      return new Proxy(this, handler);
    }
  };

describe('an instance with many fields', () => {
  it('is the same from create, model, replace and plain writes', () => {
    const Wide = model(wideClass(field({ default: 7 }, positive)));
    const written = Object.assign(new Wide(), values);
    expect(toObject(new Wide())).to.deep.equal(each(() => 7));
    expect(toObject(written)).to.deep.equal(values);
    expect(create(Wide, values)).to.deep.equal(written);
    expect(replace(new Wide(), values)).to.deep.equal(written);
  });

  it('is compact, and no dictionary, when it comes from create or model', () => {
    setFlagsFromString('--allow-natives-syntax');
    const isCompact = runInThisContext('object => %HasFastProperties(object)');
    expect(isCompact(Object.assign(new (wideClass())(), values))).to.equal(false);
    expect(isCompact(create(wideClass(), values))).to.equal(true);
    expect(isCompact(new (model(wideClass(field({ default: 7 }))))())).to.equal(true);
  });

  it('stays compact in any order of keys, and when a number first holds a fraction', () => {
    setFlagsFromString('--allow-natives-syntax');
    const isCompact = runInThisContext('object => %HasFastProperties(object)');
    const Wide = wideClass();
    const reversed = Object.fromEntries(Object.entries(values).reverse());
    const { f3: _, ...shorter } = values;
    for (const data of [values, values, reversed, shorter, reversed, values])
      expect(isCompact(create(Wide, data))).to.equal(true);
    const fractions = each(i => i + 0.5);
    const many = Array.from({ length: 1100 }, () => create(Wide, fractions));
    expect(isCompact(many.at(-1))).to.equal(true);
  });

  it('can be collected in the midst of a long run of creates', () => {
    const Wide = wideClass(field());
    for (let i = 1; i <= 3500; i++) {
      const given = names.filter((_, bit) => (i * 2_654_435_761) & (1 << bit));
      create(Wide, Object.fromEntries(given.map(name => [name, 1])));
    }
    expect(queryObjects(Wide, { format: 'count' })).to.be.at.most(1000);
  });

  it('has no value, for its layers or afterwards, in a field that it was not given', () => {
    const wasSet = [];
    const spy = (base, site) =>
      base.setter((self, value) => {
        wasSet.push(site.isSet(self));
        base.set(self, value);
      });
    const { f30: _, ...given } = values;
    expect(toObject(create(wideClass(field(spy)), given))).to.deep.equal(given);
    expect(wasSet).to.deep.equal(Array(39).fill(false));
  });

  it('keeps nothing of a refused create', () => {
    let made;
    const Wide = wideClass(
      field(
        convert((value, self) => ((made = self), value)),
        positive,
      ),
    );
    expect(issuesThrownBy(() => create(Wide, { ...values, f39: -1 }))).to.have.length(1);
    expect(Reflect.ownKeys(made)).to.deep.equal([]);
  });

  it('keeps its secrets out of copies', () => {
    expect({ ...create(wideClass(field(writeOnly)), values) }).to.deep.equal({});
  });

  it('gives each value to the set trap of a Proxy that allows nothing else', () => {
    const trapped = [];
    const Base = behind({
      set: (target, key, value) => (trapped.push(value), Reflect.set(target, key, value)),
      defineProperty: () => expect.fail('only assignment is allowed'),
    });
    expect(toObject(create(wideClass(field(), Base), values))).to.deep.equal(values);
    expect(trapped).to.deep.equal(Object.values(values));
  });

  it('lets a Proxy see that assign adds each key', () => {
    let added = 0;
    const set = (target, key, value, self) => {
      if (!(key in target)) added++;
      return Reflect.set(target, key, value, self);
    };
    assign(create(wideClass(field(), behind({ set }))), values);
    expect(added).to.equal(40);
  });
});
