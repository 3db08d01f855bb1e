import { expect } from 'chai';
import { create, field, listOf, model, nested } from 'descry';
import { classWith } from '../../support/helpers.js';

describe('JSON.stringify of objects that refer back', () => {
  function family(wrap, layerFor, size = 3) {
    const Node = wrap(
      classWith({
        parent: field(layerFor(() => Node)),
        children: field(listOf(layerFor(() => Node))),
      }),
    );
    const root = create(Node, { children: Array.from({ length: size }, () => create(Node)) });
    for (const child of root.children) child.parent = root;
    return root;
  }
  const tagged = type => nested('type', { node: type });

  it('reports the cycle, for models, tags and nested classes that are no models', () => {
    const plain = family(type => type, nested);
    const holder = create(model(classWith({ plain: field(nested(plain.constructor)) })), { plain });
    for (const value of [
      family(model, nested),
      family(model, tagged),
      [family(model, nested)],
      holder,
    ])
      expect(() => JSON.stringify(value)).to.throw(TypeError, 'circular');
  });

  it('works with a replacer that cuts the cycle', () => {
    const text = JSON.stringify(family(model, nested, 300), (key, value) =>
      key === 'parent' ? undefined : value,
    );
    expect(JSON.parse(text)).to.deep.equal({ children: Array(300).fill({}) });
  });

  it('shows the present state of an object that occurs many times', () => {
    const Thing = model(classWith({ a: field(), b: field(), c: field() }));
    const thing = create(Thing, { b: [1] });
    const last = () => JSON.parse(JSON.stringify(Array(300).fill(thing))).at(-1);
    expect(last()).to.deep.equal({ b: [1] });
    thing.b = [2];
    expect(last()).to.deep.equal({ b: [2] });
    thing.a = 3;
    expect(last()).to.deep.equal({ a: 3, b: [2] });
    expect(thing.toJSON()).not.to.equal(thing.toJSON());
  });
});
