import { expect } from 'chai';
import {
  alias,
  assign,
  check,
  create,
  field,
  invariant,
  isoDate,
  listOf,
  model,
  nested,
  observable,
  readonly,
  required,
  restore,
  serialize,
  setOf,
  toObject,
  transient,
  typed,
  writeOnly,
} from 'descry';
import { classWith, hear, issuesThrownBy, thingWith } from '../../support/helpers.js';

describe('restore', () => {
  const Author = model(classWith({ name: field(typed(String)) }));
  const Doc = model(
    classWith({
      id: field(readonly),
      title: field(required, typed(String), observable),
      note: field(observable, alias('remark')),
      size: field({ default: 1 }),
      author: field(nested(Author), observable),
      tags: field(setOf()),
      at: field(isoDate),
      open: field(transient),
    }),
  );
  const draft = () =>
    create(Doc, { id: 1, title: 'a', author: { name: 'Ann' }, tags: ['x'], at: '2026-03-04' });

  it('makes the object what serialize saw', () => {
    const doc = draft();
    const before = serialize(doc);
    assign(doc, { title: 'b', note: 'new', size: 2, tags: ['y'], at: new Date(0) });
    doc.author.name = 'Bob';
    expect(restore(doc, before)).to.equal(doc);
    expect(serialize(doc)).to.deep.equal(before);
    expect(doc).to.deep.equal(draft());
  });

  it('unsets what the data omits or gives as undefined, so that a default returns', () => {
    const doc = assign(draft(), { note: 'new', size: 2 });
    restore(doc, { id: 1, title: 'a', remark: undefined });
    expect(toObject(doc)).to.deep.equal({ id: 1, title: 'a', size: 1 });
  });

  it('leaves alone what is never saved', () => {
    const key = Symbol('key');
    const thing = thingWith({
      open: field(transient),
      pin: field(required, writeOnly),
      [key]: field(),
      none: field(readonly),
    });
    assign(thing, { open: true, pin: 1, [key]: 2, none: undefined });
    expect(toObject(check(restore(thing, {})))).to.deep.equal({
      open: true,
      [key]: 2,
      none: undefined,
    });
  });

  it('leaves alone a field that would be saved the same, and reports the others', () => {
    const doc = draft();
    const { author, tags, at } = doc;
    const before = serialize(doc);
    assign(doc, { title: 'b', note: 'new' });
    const heard = hear(doc, ['title', 'note', 'author']);
    restore(doc, before);
    expect(heard).to.have.deep.members([
      ['b', 'a'],
      ['new', undefined],
    ]);
    expect([doc.author, doc.tags, doc.at]).to.have.ordered.members([author, tags, at]);
  });

  it('puts back an own property, and keeps one that is the same', () => {
    const thing = { same: [1], other: [1], shape: { 0: 1 }, spoilt: NaN };
    const { same } = thing;
    restore(thing, { same: [1], other: [2], shape: [1], spoilt: null });
    expect(thing).to.deep.equal({ same: [1], other: [2], shape: [1], spoilt: null });
    expect(thing.same).to.equal(same);
  });

  it('keeps no reference into the data, which can so be restored twice', () => {
    const thing = create(classWith({ style: field(), rows: field(listOf()) }), {
      style: { size: 1 },
      rows: [{ n: 1 }],
    });
    const before = serialize(thing);
    for (let round = 0; round < 2; round++) {
      thing.style.size = thing.rows[0].n = 2;
      expect(serialize(restore(thing, before))).to.deep.equal({
        style: { size: 1 },
        rows: [{ n: 1 }],
      });
    }
  });

  it('passes on an instance as assign does', () => {
    const author = new Author();
    expect(restore(draft(), { id: 1, title: 'a', author }).author).to.equal(author);
  });

  it('changes nothing if any of it is refused', () => {
    const doc = draft();
    const heard = hear(doc, 'author');
    expect(
      issuesThrownBy(() => restore(doc, { at: 'soon' })).map(({ attribute }) => attribute),
    ).to.deep.equal(['id', 'title', 'at']);
    expect(doc).to.deep.equal(draft());
    expect(heard).to.deep.equal([]);
  });

  it('unsets a required field of a class that is no model, which may have been without it', () => {
    const form = thingWith({ name: field(required) });
    const before = serialize(form);
    form.name = 'Ann';
    expect(toObject(restore(form, before))).to.deep.equal({});
  });

  it('tests invariants once, at the end', () => {
    const Range = classWith({ low: field({ default: 0 }), high: field({ default: 1 }) });
    invariant(Range.prototype, ['low', 'high'], r => r.low <= r.high, 'is upside down');
    const range = create(Range, { low: 5, high: 6 });
    expect(() => restore(range, { low: 5 })).to.throw('is upside down');
    expect(toObject(range)).to.deep.equal({ low: 5, high: 6 });
    expect(toObject(restore(range, {}))).to.deep.equal({ low: 0, high: 1 });
  });
});
