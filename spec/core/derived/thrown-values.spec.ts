import { expect } from 'chai';
import { computed, define } from 'descry';
import { thrownBy } from '../../support/helpers.js';

describe('computed', () => {
  it('keeps a thrown value that is no Error', () => {
    let runs = 0;
    const fail = () => {
      throw ++runs;
    };
    const thing = define({}, { x: computed(fail) });
    expect([thrownBy(() => thing.x), thrownBy(() => thing.x)]).to.deep.equal([1, 1]);
  });
});
