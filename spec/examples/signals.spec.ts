import { computed, effect } from '@preact/signals-core';
import { expect } from 'chai';
import { assign, del, field, toObject } from 'descry';
import { signalled } from '../../examples/signals.js';
import { classWith, positive } from '../support/helpers.js';

describe('the signal layer', () => {
  const Box = classWith({
    width: field({ default: 1 }, positive, signalled),
    height: field({ default: 1 }, signalled, positive),
  });

  function track(box) {
    const area = computed(() => box.width * box.height);
    const areas = [];
    effect(() => void areas.push(area.value));
    return areas;
  }

  it('lets effects track writes and deletions, of one instance', () => {
    const box = new Box();
    const areas = track(box);
    box.width = 2;
    new Box().width = 9;
    box.height = 3;
    del(box, 'width');
    expect(areas).to.deep.equal([1, 2, 6, 3]);
  });

  it('shows effects no value that is refused or taken back, and no half of an update', () => {
    const box = new Box();
    const areas = track(box);
    expect(() => assign(box, { width: 5, height: -1 })).to.throw('must be positive');
    assign(box, { width: 2, height: 3 });
    expect(areas).to.deep.equal([1, 6]);
    expect(toObject(box)).to.deep.equal({ width: 2, height: 3 });
  });
});
