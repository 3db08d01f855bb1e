import { expect } from 'chai';
import { convert, field, listOf, mapOf, observable, replace, setOf } from 'descry';
import { enableMapSet, immerable, Immer } from 'immer';
// A copy of its own: an error in `push` or its like leaves Vue's scheduler stuck for good.
import { computed, reactive, toRaw } from 'vue/dist/vue.esm-browser.prod.js';
import { classWith, hear, positive } from '../../support/helpers.js';

const Thing = classWith({
  list: field({ factory: () => [1] }, observable, listOf(positive)),
  set: field({ factory: () => [1] }, observable, setOf(positive)),
  map: field({ factory: () => ({ a: [1] }) }, observable, mapOf(listOf(positive))),
  tens: field({ factory: () => [1, 2] }, listOf(convert(n => n * 10))),
});
Thing[immerable] = true;

const contentOf = ({ list, set, map }) => [...list, ...set, ...map.get('a')];
const changesOf = (thing, n) => [
  () => thing.list.push(n),
  () => thing.set.add(n),
  () => thing.map.get('a').unshift(n),
];

describe("a live collection under Vue's reactive", () => {
  const starts = {
    'made before the Proxy': thing => (contentOf(thing), thing),
    'first read through the Proxy': reactive,
    'assigned through the Proxy': thing =>
      Object.assign(reactive(thing), { list: [1], set: [1], map: { a: [1] } }),
  };
  for (const [when, start] of Object.entries(starts)) {
    it(`is checked, and seen by both libraries, when it was ${when}`, () => {
      const thing = new Thing();
      const state = reactive(thing);
      // A Proxy is another key for listeners. The change is that of the one that got the collection.
      const heard = hear(start(thing), ['list', 'set', 'map']);
      const content = computed(() => contentOf(state));
      for (const change of changesOf(state, 0)) expect(change).to.throw('must be positive');
      changesOf(state, 2).forEach((change, i) => {
        expect(content.value).to.have.length(3 + i);
        change();
      });
      expect(content.value).to.deep.equal([1, 2, 1, 2, 2, 1]).and.deep.equal(contentOf(thing));
      expect(heard).to.have.length(3);
    });
  }

  it('converts each new item once, and none that only moves', () => {
    const { tens } = reactive(new Thing());
    tens.unshift(3, 4);
    tens.splice(1, 1, 5, 6);
    tens.reverse().shift();
    expect(toRaw(tens)).to.deep.equal([10, 60, 50, 30]);
  });

  it('keeps the identity of an inner collection that moves', () => {
    const Grid = classWith({
      rows: field({ factory: () => [[1], [2]] }, listOf(listOf(positive))),
    });
    const grid = new Grid();
    const [first, second] = grid.rows;
    const { rows } = reactive(grid);
    rows.push(rows.shift());
    expect(grid.rows).to.have.ordered.members([second, first]);
    expect(() => rows[1].push(0)).to.throw('rows.1.1 must be positive');
  });
});

describe('a live collection under Immer', () => {
  before(enableMapSet);
  const { produce } = new Immer();

  it('is drafted as an ordinary one, and the original stays as it was', () => {
    const thing = new Thing();
    contentOf(thing);
    const heard = hear(thing, ['list', 'set', 'map']);
    const next = produce(thing, draft => changesOf(draft, 0).forEach(change => change()));
    expect(contentOf(next)).to.deep.equal([1, 0, 1, 0, 0, 1]);
    expect([contentOf(thing), heard]).to.deep.equal([[1, 1, 1], []]);
  });

  it('is checked when it is assigned to a draft', () => {
    const assigning = list => produce(new Thing(), draft => void (draft.list = list));
    expect(() => assigning([0])).to.throw('must be positive');
    expect(assigning([2]).list).to.deep.equal([2]);
  });

  it('is checked and live again once it is given to replace', () => {
    const thing = new Thing();
    contentOf(thing);
    const next = produce(thing, draft => void draft.list.push(2));
    expect(replace(next).list).to.deep.equal([1, 2]);
    expect(() => replace(next, { list: next.list }).list.push(0)).to.throw(
      'list.2 must be positive',
    );
  });
});
