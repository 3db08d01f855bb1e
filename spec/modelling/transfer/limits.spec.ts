import { expect } from 'chai';
import {
  assign,
  compose,
  convert,
  create,
  extend,
  field,
  invariant,
  listOf,
  mapOf,
  model,
  nested,
  nullable,
  observable,
  optional,
  property,
  replace,
  required,
  restore,
  schemaOf,
  serialize,
  setOf,
  validate,
  ValidationError,
  writeOnly,
} from 'descry';
import { classWith, issuesThrownBy, positive, thrownBy } from '../../support/helpers.js';

const TOO_DEEP = 'is nested more than 500 deep, or contains itself';

/** `inner`, wrapped this many times. */
function wrapped(times, wrap, inner = {}) {
  for (let i = 0; i < times; i++) inner = wrap(inner);
  return inner;
}
const link = next => ({ next });
const nodeWith = layersFor => {
  const Node = model(classWith({ n: field(), next: field(...layersFor(() => Node)) }));
  return Node;
};
const messagesOf = fn => issuesThrownBy(fn).map(({ message }) => message);

describe('the depth of data', () => {
  const guarded = (...layers) => {
    const Node = nodeWith(type => [
      observable,
      validate(() => true),
      nullable(optional(...layers.map(layer => layer(type)))),
    ]);
    invariant(Node.prototype, ['next'], node => node.next !== node, 'must not be its own next');
    return Node;
  };

  for (const [title, Node, wrap, levels] of [
    ['nested', nodeWith(type => [nested(type)]), link, 1],
    [
      'a tag',
      nodeWith(type => [nested('n', { node: type })]),
      next => ({ next: { ...next, n: 'node' } }),
      1,
    ],
    ['create in a converter', nodeWith(type => [convert(data => create(type(), data))]), link, 1],
    ['nullable, observable and an invariant', guarded(nested), link, 1],
    [
      'lists under those layers',
      guarded(type => listOf(nullable(nested(type)))),
      next => link([next]),
      2,
    ],
    [
      'maps of sets',
      nodeWith(type => [mapOf(setOf(nested(type)))]),
      next => link({ a: [next] }),
      3,
    ],
  ]) {
    const most = Math.floor(499 / levels);

    it(`may be 500 through ${title}, to load and to save`, () => {
      const data = wrapped(most, wrap);
      const node = create(Node, data);
      expect(serialize(node)).to.deep.equal(data);
      expect(JSON.parse(JSON.stringify(node))).to.deep.equal(data);
      expect(serialize(assign(new Node(), data))).to.deep.equal(data);
    });

    it(`may be no more through ${title}`, () => {
      for (const times of [most + 1, 20_000]) {
        expect(messagesOf(() => create(Node, wrapped(times, wrap)))).to.deep.equal([TOO_DEEP]);
      }
      expect(create(Node, wrap({}))).to.be.instanceOf(Node);
    });
  }

  it('is limited in what serialize saves', () => {
    expect(messagesOf(() => serialize(wrapped(500, link)))).to.deep.equal([TOO_DEEP]);
  });

  it('is blamed when layers use up the stack before the limit', () => {
    const descend = (frames, fn) => (frames === 0 ? fn() : [descend(frames - 1, fn)][0]);
    const Node = nodeWith(type => [convert(data => descend(50, () => create(type(), data)))]);
    expect(messagesOf(() => create(Node, wrapped(2000, link)))).to.deep.equal([TOO_DEEP]);
  });
});

describe('data that contains itself', () => {
  it('is refused at the first branch that is too deep, by every function that loads', () => {
    let visits = 0;
    const counted = validate(() => ++visits < 5000 || expect.fail('the branches are all followed'));
    const child = nested(() => Tree);
    const Tree = classWith({
      left: field(counted, child),
      right: field(counted, child),
      list: field(listOf(counted, child)),
      up: compose(property({ set() {} }), counted, child),
      down: compose(property({ set() {} }), counted, child),
      map: field(mapOf(counted, child)),
    });
    for (const branch of [
      self => ({ left: self, right: self }),
      self => ({ up: self, down: self }),
      self => ({ typo: 1, up: self, down: self }),
      self => ({ list: [self, self] }),
      self => ({ typo: 1, map: { a: self, b: self }, left: self }),
    ]) {
      const data = {};
      Object.assign(data, branch(data));
      for (const load of [assign, replace, restore, (_, given) => create(Tree, given)]) {
        visits = 0;
        expect(messagesOf(() => load(new Tree(), data)).at(-1)).to.equal(TOO_DEEP);
        expect(visits).to.be.at.most(500);
      }
      expect(schemaOf(Tree)['~standard'].validate(data).issues.at(-1).message).to.equal(TOO_DEEP);
    }
  });
});

describe('the number of issues', () => {
  const Lists = classWith({ a: field(listOf(positive)), b: field(listOf(positive)) });
  const zeros = length => Array.from({ length }, () => 0);

  it('may be 1,000 for one nested value', () => {
    const issues = issuesThrownBy(() => create(Lists, { a: zeros(1000) }));
    expect(issues).to.have.length(1000);
    expect(issues.at(-1)).to.deep.equal({
      attribute: 'a',
      path: [999],
      message: 'must be positive',
    });
  });

  it('ends there with a count of the rest, for each value', () => {
    const issues = issuesThrownBy(() => create(Lists, { a: zeros(1001), b: zeros(3000) }));
    expect(issues).to.have.length(2000);
    expect(issues[999]).to.deep.equal({ attribute: 'a', message: 'has 2 more issues' });
    expect(issues[1999]).to.deep.equal({ attribute: 'b', message: 'has 2001 more issues' });
  });

  it('does not hide that the data is too deep', () => {
    const Node = nodeWith(type => [listOf(nested(type))]);
    const cycle = { next: [] };
    cycle.next.push(cycle);
    expect(
      messagesOf(() => create(Node, { next: [...zeros(1500), cycle] })).slice(-2),
    ).to.deep.equal(['has 502 more issues', TOO_DEEP]);
  });

  it('is at least one for a schema that refuses with none', () => {
    const silent = validate({ '~standard': { validate: () => ({ issues: [] }) } });
    const Thing = classWith({ list: field(listOf(silent)) });
    expect(messagesOf(() => create(Thing, { list: [1] }))).to.deep.equal(['is not valid']);
  });

  it('is the same, and so is the count, however deep the bad keys lie', () => {
    const keys = Object.fromEntries(zeros(2500).map((_, i) => [`k${i}`, 0]));
    for (const layerFor of [nested, type => convert(data => create(type(), data))]) {
      const Node = nodeWith(type => [layerFor(type)]);
      for (const depth of [1, 250]) {
        const { issues, message } = thrownBy(() => create(Node, wrapped(depth, link, keys)));
        expect(issues).to.have.length(1000);
        expect(issues[0].path).to.have.length(depth);
        expect(issues.at(-1).message).to.equal('has 1501 more issues');
        expect(message.length).to.be.below(2000);
      }
    }
  });
});

describe('a load that has found 10,000 issues', () => {
  const TOO_MANY = { message: 'has 10,000 issues or more, and was not checked further' };
  const zeros = length => Array.from({ length }, () => 0);
  let visits;
  const counted = validate(n => (visits++, n > 0), 'must be positive');
  beforeEach(() => (visits = 0));

  it('stops, and says so in its last issue', () => {
    const Lists = classWith({ a: field(listOf(counted)), b: field(counted), c: field(required) });
    for (const load of [data => create(Lists, data), data => assign(new Lists(), data)]) {
      visits = 0;
      const issues = issuesThrownBy(() => load({ a: zeros(50_000), b: 0 }));
      expect(issues.slice(-2)).to.deep.equal([
        { attribute: 'a', message: 'has 9000 more issues' },
        TOO_MANY,
      ]);
      expect(visits).to.equal(10_000);
    }
  });

  it('goes on while it has one issue fewer', () => {
    const List = classWith({ a: field(listOf(counted)) });
    const issues = issuesThrownBy(() => create(List, { a: [...zeros(9999), 1] }));
    expect(issues.at(-1).message).to.equal('has 9000 more issues');
    expect(visits).to.equal(10_000);
  });

  it('counts the issues of all levels together', () => {
    const Row = classWith({ cells: field(listOf(counted)) });
    const Table = classWith({ rows: field(listOf(nested(Row))) });
    const rows = zeros(500).map(() => ({ cells: zeros(100) }));
    expect(issuesThrownBy(() => create(Table, { rows })).at(-1)).to.deep.equal(TOO_MANY);
    expect(visits).to.equal(10_000);
  });

  it('counts those of a secret too, and shows none of them', () => {
    const Vault = classWith({ pins: field(writeOnly, listOf(counted)), b: field(counted) });
    expect(issuesThrownBy(() => create(Vault, { pins: zeros(20_000), b: 0 }))).to.deep.equal([
      { attribute: 'pins', message: 'is not valid' },
      TOO_MANY,
    ]);
    expect(visits).to.equal(10_000);
  });

  it('stops among hand-written setters too', () => {
    const hand = compose(
      property({ set() {} }),
      convert(data => create(List, data)),
    );
    const List = classWith({ a: field(listOf(counted)), first: hand, second: hand });
    const data = { a: zeros(20_000) };
    expect(issuesThrownBy(() => create(List, { first: data, second: data })).at(-1)).to.deep.equal(
      TOO_MANY,
    );
    expect(visits).to.equal(10_000);
  });

  it('leaves the next load its full count', () => {
    const List = classWith({ a: field(listOf(counted)) });
    issuesThrownBy(() => create(List, { a: zeros(20_000) }));
    expect(issuesThrownBy(() => create(List, { a: zeros(3) }))).to.have.length(3);
  });
});

describe('the work of a load', () => {
  it('is one visit to each value, good or bad, at any depth', () => {
    let visits = 0;
    const Node = nodeWith(type => [validate(() => ++visits), nested(type)]);
    create(Node, wrapped(400, link));
    expect(
      issuesThrownBy(() =>
        create(
          Node,
          wrapped(400, next => ({ next, typo: 1 })),
        ),
      ),
    ).to.have.length(400);
    expect(visits).to.equal(800);
  });

  it('includes building each path once, however deep it leads', () => {
    let reads = 0;
    const issue = {
      get path() {
        reads++;
        return ['x'];
      },
      attribute: 'n',
      message: 'is off',
    };
    const error = new ValidationError([issue]);
    const Node = nodeWith(type => [nested(type)]);
    extend(Node.prototype, 'n', base =>
      base.setter(() => {
        throw error;
      }),
    );
    const readsAt = depth => {
      reads = 0;
      expect(
        issuesThrownBy(() => create(Node, wrapped(depth, link, { n: 1 })))[0].path,
      ).to.have.length(depth + 1);
      return reads;
    };
    expect(readsAt(400)).to.equal(readsAt(4));
  });

  it('includes a suggestion for ten keys of each object, among its first hundred issues', () => {
    const Item = classWith({ quantity: field() });
    const List = classWith({ items: field(listOf(nested(Item))) });
    const item = Object.fromEntries(
      Array.from('abcdefghijklmnopqrst', end => [`quantity${end}`, 1]),
    );
    const messages = messagesOf(() => create(List, { items: Array(10).fill(item) }));
    expect(messages.map(message => message.includes('Did you mean'))).to.deep.equal(
      messages.map((_, i) => i < 100 && i % 20 < 10),
    );
  });

  it('includes no search for a suggestion that nobody will see', () => {
    let searches = 0;
    const watched = { ownKeys: target => (searches++, Reflect.ownKeys(target)) };
    const Item = classWith({ name: field() });
    Object.setPrototypeOf(Item.prototype, new Proxy({}, watched));
    const List = classWith({ items: field(listOf(nested(Item))) });
    const searchesFor = length => {
      searches = 0;
      const items = Array.from({ length }, () => ({ nmae: 1 }));
      expect(issuesThrownBy(() => create(List, { items }))[0].message).to.include(
        'Did you mean name?',
      );
      return searches;
    };
    expect(searchesFor(1500)).to.be.at.least(searchesFor(3000));
  });
});
