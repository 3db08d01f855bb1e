import { expect } from 'chai';
import {
  assign,
  compose,
  convert,
  field,
  listOf,
  nullable,
  optional,
  property,
  saveAs,
  serialize,
  typed,
} from 'descry';
import { expectCode, expectMisuse, positive, thingWith } from '../../support/helpers.js';

for (const [layer, absent, other] of [
  [nullable, null, undefined],
  [optional, undefined, null],
]) {
  describe(layer === nullable ? 'nullable' : 'optional', () => {
    it(`lets ${absent} past its layers, and no other value`, () => {
      const thing = thingWith({
        text: field(
          layer(
            typed(String),
            convert(s => s.trim()),
          ),
        ),
      });
      thing.text = ' a ';
      expect(thing.text).to.equal('a');
      thing.text = absent;
      expect(thing.text).to.equal(absent);
      for (const value of [other, 0, false])
        expect(() => (thing.text = value)).to.throw('must be a string');
    });

    it(`leaves ${absent} to the layers beside it`, () => {
      const thing = thingWith({ n: field(layer(positive), typed(Number)) });
      expect(() => (thing.n = absent)).to.throw('must be a number');
    });

    it("runs a user's own layer", () => {
      const doubled = base => base.setter((self, n) => base.set(self, n * 2));
      const thing = thingWith({ list: field(listOf(layer(doubled))) });
      thing.list = [2, absent];
      expect([...thing.list]).to.deep.equal([4, absent]);
    });

    it(`does not show ${absent} to a saveAs inside it`, () => {
      const thing = thingWith({ n: field(layer(saveAs(n => n.toFixed(1)))) });
      expect(serialize(assign(thing, { n: 1 }))).to.deep.equal({ n: '1.0' });
      expect(serialize(assign(thing, { n: absent })).n).to.equal(absent);
    });

    it('gives no setter to an attribute that has none', () => {
      const thing = thingWith({ n: compose(property({ get: () => 1 }), layer(positive)) });
      expectCode(() => (thing.n = absent), 'no-setter');
    });

    it('takes only layers', () => {
      expectMisuse(() => layer('text'), /as each layer/);
    });
  });
}

describe('saveAs beneath nullable', () => {
  it('saves null, and leaves the other values to one inside', () => {
    const thing = thingWith({
      n: field(
        nullable(saveAs(String)),
        saveAs(() => 'none'),
      ),
    });
    expect(serialize(assign(thing, { n: 1 }))).to.deep.equal({ n: '1' });
    expect(serialize(assign(thing, { n: null }))).to.deep.equal({ n: 'none' });
  });
});
