import { getEventListeners } from 'node:events';
import { expect } from 'chai';
import { computed, define, effect, field, observable, observe } from 'descry';
import { classWith, isCollected } from '../../support/helpers.js';

const Source = classWith({ n: field({ default: 1 }, observable) });
const Reader = classWith({ twice: computed(self => self.source.n * 2) });

/** A reference to what `make` returns, which nothing else in the test can hold. */
const weakly = make => new WeakRef(make());
const readerOf = source => Object.assign(new Reader(), { source });

describe('with real garbage collection', () => {
  it('a source does not keep a reader that is not observed, or no longer', async () => {
    const source = new Source();
    for (const use of [
      reader => reader.twice,
      reader => observe(reader, 'twice', () => {})(),
      reader => effect(() => reader.twice)(),
    ]) {
      const ref = weakly(() => {
        const reader = readerOf(source);
        use(reader);
        return reader;
      });
      expect(await isCollected(ref)).to.equal(true);
    }
    expect(source.n).to.equal(1);
  });

  it('a source keeps a reader that is observed', async () => {
    const source = new Source();
    const heard = [];
    const ref = weakly(() => {
      const reader = readerOf(source);
      observe(reader, 'twice', ({ value }) => heard.push(value));
      return reader;
    });
    expect(await isCollected(ref)).to.equal(false);
    source.n = 2;
    expect(heard).to.deep.equal([4]);
  });

  it('an effect that was never stopped goes with its sources', async () => {
    const ref = weakly(() => {
      const reader = readerOf(new Source());
      effect(() => reader.twice);
      reader.source.n++;
      return reader;
    });
    expect(await isCollected(ref)).to.equal(true);
  });

  it('a stopped effect lets go of its function although stop() lives on', async () => {
    let stop;
    const ref = weakly(() => {
      const source = new Source();
      const fn = () => source.n;
      (stop = effect(fn))();
      return fn;
    });
    expect(await isCollected(ref)).to.equal(true);
    stop();
  });

  it('a subclass goes although it was observed and its base lives on', async () => {
    const ref = weakly(() => {
      const Sub = classWith({ twice: computed(self => self.n * 2) }, Source);
      const sub = new Sub();
      observe(Sub.prototype, 'n', () => {});
      observe(sub, 'twice', () => {});
      sub.n++;
      return Sub;
    });
    expect(await isCollected(ref)).to.equal(true);
  });

  it('names go with the objects that had them', async () => {
    const use = () => {
      const [object, name] = [{}, Symbol()];
      define(object, { [name]: field(observable) });
      observe(object, name, () => {});
      effect(() => object[name]);
      object[name] = 1;
      return name;
    };
    const refs = Array.from({ length: 100 }, () => weakly(use));
    await isCollected(refs[50]);
    // V8's inline caches may hold a few.
    expect(refs.filter(ref => ref.deref()).length).to.be.below(10);
  });

  it('a signal forgets the subscriptions of objects that have gone', async () => {
    const { signal } = new AbortController();
    const ref = weakly(() => {
      const source = new Source();
      observe(source, 'n', () => {}, { signal });
      return source;
    });
    const count = () => getEventListeners(signal, 'abort').length;
    for (let i = 0; i < 20 && count() > 0; i++) await isCollected(ref);
    expect(count()).to.equal(0);
  });
});
