// Fields report their reads only once something tracks them. So each case needs a process of its own.

import { execFileSync } from 'node:child_process';
import { expect } from 'chai';

const PRELUDE = `
  import * as d from 'descry';
  const thingWith = more => {
    class Thing {}
    d.define(Thing.prototype, { x: d.field(d.observable), ...more });
    return Object.assign(new Thing(), { x: 1 });
  };`;

const programs = {
  computed: `
    const thing = thingWith({ y: d.computed(self => self.x) });
    thing.y; thing.x = 2; console.log(thing.y);`,
  dependsOn: `
    const thing = thingWith({ y: d.cached(self => self.x, { dependsOn: ['x'] }) });
    thing.y; thing.x = 2; console.log(thing.y);`,
  effect: `
    const thing = thingWith();
    d.effect(() => void (thing.x > 1 && console.log(thing.x))); thing.x = 2;`,
  'a rollback that must drop the cache of another object': `
    const other = thingWith({ y: d.cached(() => thing.x) });
    const thing = thingWith({ z: d.field(d.validate(() => other.y < 0)) });
    thing.x = 2; d.issuesOf(thing, { x: 3, z: 0 }); console.log(other.y);`,
};

describe('a change is noticed when the first use of tracking in a program is', () => {
  for (const [title, program] of Object.entries(programs)) {
    it(title, () => {
      const args = ['--input-type=module', '--eval', PRELUDE + program];
      expect(execFileSync(process.execPath, args, { encoding: 'utf8' })).to.equal('2\n');
    });
  }
});
