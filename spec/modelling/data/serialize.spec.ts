import { expect } from 'chai';
import { field, listOf, model, nested, serialize, ValidationError, writeOnly } from 'descry';
import { classWith, expectMisuse, issuesThrownBy, thingWith } from '../../support/helpers.js';

const SPOILT = 'cannot be saved as JSON. Give it saveAs(fn), or make it transient';

describe('serialize', () => {
  it('gives deep plain data for any class, with no reference into the object', () => {
    class Box {
      inner = thingWith({ n: field({ default: 1 }), pin: field({ default: 2 }, writeOnly) });
      list = [{ a: null }];
      bare = Object.assign(Object.create(null), { b: true });
    }
    const box = new Box();
    const data = serialize(box);
    expect(data).to.deep.equal({ inner: { n: 1 }, list: [{ a: null }], bare: { b: true } });
    expect(data.list[0]).not.to.equal(box.list[0]);
    expect(Object.getPrototypeOf(data.inner)).to.equal(Object.prototype);
  });

  it("uses a value's toJSON, and gives it the key", () => {
    expect(serialize({ at: new Date(0), a: { toJSON: key => [key] } })).to.deep.equal({
      at: '1970-01-01T00:00:00.000Z',
      a: ['a'],
    });
  });

  it('gives the fields to a toJSON that calls it', () => {
    const thing = thingWith({ n: field({ default: 1 }) });
    thing.toJSON = () => ({ ...serialize(thing), version: 2 });
    expect(serialize({ thing })).to.deep.equal({ thing: { n: 1, version: 2 } });
  });

  it('leaves out methods and undefined', () => {
    const thing = thingWith({ a: field({ default: undefined }), f: field({ default: () => 1 }) });
    expect(serialize(Object.assign(thing, { b: undefined, g() {} }))).to.deep.equal({});
  });

  it('refuses what JSON would spoil, and gives its path', () => {
    const spoilt = [NaN, -Infinity, 1n, Symbol('s'), undefined, () => {}];
    const opaque = [
      new Map(),
      new Set(),
      /a/,
      new Error('e'),
      new Uint8Array(1),
      { toJSON: () => new Date(0) },
    ];
    for (const value of [...spoilt, ...opaque]) {
      expect(issuesThrownBy(() => serialize({ a: { b: [value] } }))).to.deep.equal([
        { attribute: 'a', path: ['b', 0], message: SPOILT },
      ]);
    }
    expect(issuesThrownBy(() => serialize({ at: new Date(NaN) }))).to.deep.equal([
      { attribute: 'at', message: 'is an invalid date' },
    ]);
    expect(issuesThrownBy(() => serialize(new Map()))).to.deep.equal([{ message: SPOILT }]);
  });

  it('saves the fields of a subclass of a built-in class', () => {
    const Failure = classWith({ code: field({ default: 404 }) }, Error);
    expect(serialize(new Failure())).to.deep.equal({ code: 404 });
  });

  it('refuses a cycle where it closes, and takes an object that merely stands twice', () => {
    const shared = { n: 1 };
    expect(serialize({ a: shared, b: shared })).to.deep.equal({ a: { n: 1 }, b: { n: 1 } });
    const Node = model(classWith({ next: field(listOf(nested(() => Node))) }));
    const node = new Node();
    node.next = [node];
    expect(issuesThrownBy(() => serialize(node))).to.deep.equal([
      { attribute: 'next', path: [0], message: 'contains itself' },
    ]);
  });

  it('refuses a cycle through tagged values too', () => {
    const Node = classWith({ next: field(nested('kind', { node: () => Node })) });
    const node = new Node();
    node.next = node;
    expect(() => serialize(node)).to.throw(ValidationError, 'contains itself');
  });

  it('needs an object', () => {
    expectMisuse(() => serialize(null), /serialize\(\)/);
  });
});
