import { expect } from 'chai';
import { alias, cached, configure, create, extend, field, observable, observe } from 'descry';
import { classWith, expectMisuse, positive, thrownBy } from '../support/helpers.js';

/** Defines and uses one of everything that generates code. Gives the sources that it tried. */
function sourcesFor(name, construct = Reflect.construct) {
  const sources = [];
  const real = globalThis.Function;
  globalThis.Function = new Proxy(real, {
    construct: (target, args) => (sources.push(args.join()), construct(target, args)),
  });
  try {
    const Thing = classWith({
      [name]: field({ default: 1 }, positive, alias(`${name} alias`)),
      twice: cached(self => self[name] * 2),
    });
    extend(Thing.prototype, name, positive);
    expect(create(Thing, { [`${name} key`]: 1, [name]: 2 }, { unknown: 'ignore' })[name]).to.equal(
      2,
    );
    const thing = new Thing();
    expect(thing[name]).to.equal(1);
    thing[name] = 4;
    expect([thing.twice, thing.twice]).to.deep.equal([8, 8]);
    expect(() => (thing[name] = 0)).to.throw('must be positive');
    expect(() => (Object.freeze(thing)[name] = 1)).to.throw('frozen');
  } finally {
    globalThis.Function = real;
  }
  return sources;
}

describe('code generation', () => {
  beforeEach(() => configure({ codegen: true }));
  afterEach(() => configure({ codegen: true }));

  it('never puts a name, an alias or a key of the data into source', () => {
    const sources = sourcesFor('");throw hostile;//');
    expect(sources).not.to.be.empty;
    expect(sources.join()).not.to.include('hostile');
  });

  it('names the template in a stack trace', function () {
    if (process.execArgv.includes('--disallow-code-generation-from-strings')) this.skip();
    const thing = new (classWith({ n: field(positive) }))();
    expect(thrownBy(() => (thing.n = 0)).stack).to.include('descry/pipe.template.js');
  });

  it('keeps the names of generated functions in a stack trace', function () {
    if (process.execArgv.includes('--disallow-code-generation-from-strings')) this.skip();
    const thing = new (classWith({ n: field(observable, positive) }))();
    observe(thing, 'n', () => {});
    expect(thrownBy(() => (thing.n = 0)).stack).to.match(/at \w{5,} \(descry\/observed-write/);
  });

  it('is not even attempted after configure({ codegen: false })', () => {
    configure({ codegen: false });
    configure({});
    expect(sourcesFor('x')).to.be.empty;
  });

  it('is attempted only once where it is forbidden', () => {
    expect(
      sourcesFor('x', () => {
        throw new EvalError('forbidden');
      }),
    ).to.have.length(1);
  });

  it('is attempted again after a stack overflow', () => {
    const overflow = () => overflow() + 1;
    expect(sourcesFor('x', overflow).length).to.be.above(1);
  });

  it('refuses a bad configuration', () => {
    expectMisuse(() => configure({ codegen: 'no' }), /codegen to be of type boolean/);
    expectMisuse(() => configure(), /needs an object of options/);
  });
});
