import { expect } from 'chai';
import {
  convert,
  create,
  field,
  listOf,
  mapOf,
  nested,
  nullable,
  observable,
  setOf,
  validate,
} from 'descry';
import { z } from 'zod';
import { classWith, hear, issuesThrownBy, positive, thingWith } from '../../support/helpers.js';

const holding = (value, ...layers) =>
  thingWith({ all: field({ factory: () => value }, observable, ...layers) });
const grid = () => holding([[1], [2]], listOf(listOf(positive)));
const pathsOf = fn => issuesThrownBy(fn).map(({ path }) => path);

describe('a collection inside a collection', () => {
  it('reports a refused item with its whole path', () => {
    const { all } = holding({ a: [[1], [2]] }, mapOf(listOf(setOf(positive))));
    expect(pathsOf(() => all.get('a')[1].add(0))).to.deep.equal([['a', 1, 1]]);
    expect(pathsOf(() => all.get('a').push([1, 0]))).to.deep.equal([['a', 2, 1]]);
    expect(pathsOf(() => all.set('b', [[0], 5]))).to.deep.equal([
      ['b', 0, 0],
      ['b', 1],
    ]);
  });

  it('is heard as one change of the attribute', () => {
    const thing = grid();
    const heard = hear(thing, 'all');
    thing.all[1].push(3, 4);
    expect(heard).to.have.length(1);
    expect(heard[0]).to.have.ordered.members([thing.all, thing.all]);
  });

  it('meets the layers around it, at each level', () => {
    const pair = validate(row => row.length <= 2, 'is too long');
    const small = validate(rows => rows.flat().length <= 3, 'is too full');
    const { all } = holding([[1], [2, 3]], small, listOf(pair, listOf()));
    expect(issuesThrownBy(() => all[1].push(4))).to.deep.equal([
      { attribute: 'all', message: 'is too long', path: [1] },
    ]);
    expect(issuesThrownBy(() => all[0].push(4))).to.deep.equal([
      { attribute: 'all', message: 'is too full' },
    ]);
    expect(all).to.deep.equal([[1], [2, 3]]);
  });

  it('keeps its identity when it moves, and reports its new place', () => {
    const moves = [
      all => all.reverse(),
      all => all.push(all.shift()),
      all => ([all[0], all[1]] = [all[1], all[0]]),
      all => Array.prototype.reverse.call(all),
    ];
    for (const move of moves) {
      const { all } = grid();
      const [first, second] = all;
      move(all);
      expect(all).to.have.ordered.members([second, first]);
      expect(pathsOf(() => first.push(0))).to.deep.equal([[1, 1]]);
    }
  });

  it('keeps its identity under a new key of a Map', () => {
    const { all } = holding({ a: [1] }, mapOf(listOf(positive)));
    const list = all.get('a');
    all.set('b', list).delete('a');
    expect(all.get('b')).to.equal(list);
    expect(pathsOf(() => list.push(0))).to.deep.equal([['b', 1]]);
  });

  it('is an ordinary one once its last occurrence has gone', () => {
    const thing = grid();
    const [row] = thing.all;
    thing.all.push(row);
    thing.all.shift();
    expect(pathsOf(() => row.push(0))).to.deep.equal([[1, 1]]);
    thing.all.pop();
    const heard = hear(thing, 'all');
    row.push(0);
    expect([row, heard]).to.deep.equal([[1, 0], []]);
  });

  it('is checked again when it comes back changed', () => {
    const { all } = grid();
    const row = all.pop();
    row.push(0);
    expect(pathsOf(() => all.push(row))).to.deep.equal([[1, 1]]);
  });

  it('is live again when its removal is rolled back', () => {
    const { all } = holding(
      [[1]],
      validate(rows => rows.length > 0),
      listOf(listOf(positive)),
    );
    const [row] = all;
    expect(issuesThrownBy(() => all.pop())).to.have.length(1);
    expect(pathsOf(() => row.push(0))).to.deep.equal([[0, 1]]);
  });

  it('is copied into any other collection', () => {
    const [one, other] = [grid(), grid()];
    const [row] = one.all;
    other.all.push(row);
    one.all = [row];
    row.push(0);
    expect([one.all, other.all]).to.deep.equal([[[1]], [[1], [2], [1]]]);
  });

  it('may be null, where it is nullable', () => {
    const { all } = holding([null], listOf(nullable(listOf(positive))));
    all.push([1], null);
    expect(pathsOf(() => all[1].push(0))).to.deep.equal([[1, 1]]);
  });

  it("belongs to its own object where it is a model's", () => {
    const Line = classWith({ sizes: field(observable, listOf(positive)) });
    const order = holding([], listOf(nested(Line)));
    const line = create(Line, { sizes: [] });
    order.all.push(line, { sizes: [1] });
    const heard = [hear(order, 'all'), hear(line, 'sizes')];
    order.all[0].sizes.push(1);
    expect(heard.map(changes => changes.length)).to.deep.equal([0, 1]);
    expect(order.all[1]).to.be.instanceOf(Line);
    expect(pathsOf(() => order.all.push({ sizes: [0] }))).to.deep.equal([[2, 'sizes', 0]]);
  });

  for (const place of ['above', 'beneath']) {
    const stacked = (other, layer) => (place === 'above' ? [other, layer] : [layer, other]);

    it(`stays live with a schema ${place} that copies to any depth`, () => {
      const schema = validate(z.map(z.string(), z.array(z.array(z.string().trim()))));
      const layer = mapOf(listOf(listOf(validate(text => text !== 'bad'))));
      const thing = holding(new Map([['a', [['x']]]]), ...stacked(schema, layer));
      const [row] = thing.all.get('a');
      const heard = hear(thing, 'all');
      row.push(' y ');
      row.push('z');
      expect(thing.all.get('a')).to.have.ordered.members([row]);
      expect(row).to.deep.equal(['x', 'y', 'z']);
      expect(heard).to.have.length(2);
      expect(pathsOf(() => row.push('bad'))).to.deep.equal([['a', 0, 3]]);
    });

    it(`keeps its content with a converter ${place} that reorders the whole`, () => {
      const byLength = convert(rows => rows.toSorted((a, b) => a.length - b.length));
      const { all } = holding([[1], [2]], ...stacked(byLength, listOf(listOf())));
      const [first, second] = all;
      first.push(3);
      expect(all)
        .to.have.ordered.members([second, first])
        .and.deep.equal([[2], [1, 3]]);
    });
  }
});
