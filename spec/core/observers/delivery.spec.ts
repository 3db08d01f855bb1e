import { expect } from 'chai';
import { batch, del, field, notify, observable, observe, validate, writeOnly } from 'descry';
import {
  classWith,
  expectCode,
  expectMisuse,
  hear,
  thingWith,
  thrownBy,
} from '../../support/helpers.js';

const Cell = classWith({
  x: field({ default: 0 }, observable),
  y: field({ default: 0 }, observable),
});
const throwing = error => () => {
  throw error;
};
let cell;

describe('delivery', () => {
  beforeEach(() => (cell = new Cell()));

  it("takes a listener's write at once, and tells everybody in order", () => {
    let afterClamp;
    observe(cell, 'x', ({ value }) => {
      if (value > 5) {
        cell.x = 5;
        afterClamp = cell.x;
      }
    });
    const heard = hear(cell, 'x');
    cell.x = 9;
    expect([afterClamp, heard]).to.deep.equal([
      5,
      [
        [0, 9],
        [9, 5],
      ],
    ]);
  });

  it('lets a throwing listener stop nobody, and gives the writer the error', () => {
    const error = new Error('first');
    observe(cell, 'x', ({ value }) => value === 1 && throwing(error)());
    const [second, third] = [hear(cell, 'x'), hear(cell, 'x')];
    expect(thrownBy(() => (cell.x = 1))).to.equal(error);
    expect(cell.x).to.equal(1);
    cell.x = 2;
    expect(second)
      .to.deep.equal([
        [0, 1],
        [1, 2],
      ])
      .and.deep.equal(third);
  });

  it('gathers several errors, of later changes too, in an AggregateError', () => {
    observe(cell, 'x', () => {
      cell.y = 1;
      throw undefined;
    });
    observe(cell, 'y', throwing('second'));
    const error = thrownBy(() => (cell.x = 1));
    expect(error).to.be.instanceOf(AggregateError);
    expect(error.errors).to.deep.equal([undefined, 'second']);
  });

  it('skips nobody when a listener stops itself or its neighbour', () => {
    const log = [];
    const stops = [...'abcd'].map((name, i) =>
      observe(cell, 'x', () => {
        log.push(name);
        if (i < 2) stops[i * 2]();
      }),
    );
    cell.x = 1;
    cell.x = 2;
    expect(log.join('')).to.equal('abdbd');
  });

  it('gives a listener that is added during a delivery only later changes', () => {
    let late;
    observe(
      cell,
      'x',
      () => {
        cell.x = 2;
        late = hear(cell, 'x');
        cell.x = 3;
      },
      { once: true },
    );
    cell.x = 1;
    expect(late).to.deep.equal([[2, 3]]);
  });

  for (const [what, loop] of [
    ['keeps changing its own attribute', () => observe(cell, 'x', () => cell.x++)],
    ['doubles the changes in each round', () => observe(cell, 'x', () => (cell.x++, cell.x++))],
    ['keeps notifying', () => observe(cell, 'x', () => notify(cell, 'x'))],
    [
      'loops through another attribute',
      () => (observe(cell, 'y', () => cell.x++), observe(cell, 'x', () => cell.y++)),
    ],
  ]) {
    it(`names the attribute where a listener ${what}, and then recovers`, () => {
      const stop = loop();
      expectCode(() => (cell.x = 1), 'cycle', /Thing\.[xy] never settles/);
      expect(cell.x).to.be.below(3000);
      stop();
      const heard = hear(cell, 'x');
      cell.x = -1;
      expect(heard).to.have.length(1);
    });
  }

  it('lets a listener take 1,000 rounds to settle', () => {
    observe(cell, 'x', ({ value }) => value <= 1000 && cell.x++);
    cell.x = 1;
    expect(cell.x).to.equal(1001);
  });

  it('takes a long cascade that keeps a tally for no loop', () => {
    const cells = Array.from({ length: 3000 }, () => new Cell());
    cells.forEach((one, i) =>
      observe(one, 'x', () => {
        cell.x++;
        if (cells[i + 1]) cells[i + 1].x = 1;
      }),
    );
    observe(cell, 'x', ({ value }) => (cell.y = value));
    cells[0].x = 1;
    expect(cell.y).to.equal(3000);
  });

  it('ends a cascade that makes new objects for ever', () => {
    class Spawning extends Cell {}
    const stop = observe(Spawning.prototype, 'x', () => (new Spawning().x = 1));
    expectCode(() => (new Spawning().x = 1), 'cycle');
    stop();
  });

  it('sees no loop where one attribute is changed from many separate causes', () => {
    const cells = Array.from({ length: 3000 }, () => new Cell());
    for (const one of cells) observe(one, 'x', () => cell.x++);
    const mirror = new Cell();
    observe(cell, 'x', ({ value }) => (mirror.x = value));
    const heard = hear(mirror, 'x');
    batch(() => cells.forEach(one => (one.x = 1)));
    expect([mirror.x, heard.length]).to.deep.equal([3000, 3000]);
  });

  it('does not call a lone listener that a layer stops during the write', () => {
    const thing = thingWith({
      x: field(
        validate(n => n < 3 || !stop()),
        observable,
      ),
    });
    const heard = [];
    const stop = observe(thing, 'x', ({ value }) => heard.push(value));
    for (const n of [1, 2, 3, 4]) thing.x = n;
    expect(heard).to.deep.equal([1, 2]);
  });

  it('counts the value as undefined whenever the getter throws', () => {
    const picky = base => base.getter(self => base.get(self) ?? expect.fail());
    const thing = thingWith({ x: field(observable, picky) });
    const heard = hear(thing, 'x');
    for (const value of [1, null, 2]) thing.x = value;
    expect(heard).to.deep.equal([
      [undefined, 1],
      [1, undefined],
      [undefined, 2],
    ]);
  });

  it("treats a lone listener's later changes like its first", () => {
    const heard = [];
    const fault = new Error('seven');
    observe(cell, 'x', ({ oldValue, value }) => {
      heard.push(`${oldValue} to ${value}`);
      if (value > 5) cell.x = 5;
      if (value === 7) throw fault;
    });
    cell.x = 1;
    cell.x = 1;
    cell.x = 9;
    expect(thrownBy(() => (cell.x = 7))).to.equal(fault);
    batch(() => ((cell.x = 2), (cell.x = 3)));
    expect(heard).to.deep.equal(['0 to 1', '1 to 9', '9 to 5', '5 to 7', '7 to 5', '5 to 3']);
  });
});

describe('batch', () => {
  beforeEach(() => (cell = new Cell()));

  it('is silent about a value that goes from 0 to 1 and back', () => {
    const heard = hear(cell, 'x');
    batch(() => {
      cell.x = 1;
      cell.x = 0;
    });
    expect(heard).to.deep.equal([]);
  });

  it('delivers once per attribute, when the outermost ends, and returns the result', () => {
    const heard = hear(cell, ['x', 'y']);
    const during = batch(() => {
      batch(() => Object.assign(cell, { y: 1, x: 2 }));
      cell.y = 3;
      return heard.length;
    });
    expect([during, heard]).to.deep.equal([
      0,
      [
        [0, 3],
        [0, 2],
      ],
    ]);
  });

  it('delivers even if the function throws, and loses no error', () => {
    const heard = hear(cell, 'x');
    expect(
      thrownBy(() =>
        batch(() => {
          cell.x = 1;
          throw 'mine';
        }),
      ),
    ).to.equal('mine');
    observe(cell, 'x', throwing('listener'));
    expect(
      thrownBy(() =>
        batch(() => {
          cell.x = 2;
          throw 'mine';
        }),
      ).errors,
    ).to.deep.equal(['mine', 'listener']);
    expect(heard).to.deep.equal([
      [0, 1],
      [1, 2],
    ]);
  });

  it('keeps the type of the last change, and a notify', () => {
    cell.x = 1;
    const types = [];
    observe(cell, ({ type, name }) => types.push(`${type} ${name}`));
    batch(() => {
      cell.x = 2;
      del(cell, 'x');
      notify(cell, 'y');
      cell.y = 1;
      cell.y = 0;
    });
    expect(types).to.deep.equal(['delete x', 'set y']);
  });

  it('compares write-only values without showing them', () => {
    const thing = thingWith({ pin: field({ default: 0 }, observable, writeOnly) });
    const heard = hear(thing, 'pin');
    batch(() => Object.assign(thing, { pin: 1 }, { pin: 0 }));
    batch(() => (thing.pin = 1));
    expect(heard).to.deep.equal([[undefined, undefined]]);
  });

  it('refuses what is no function', () => expectMisuse(() => batch(), /needs a function/));
});
