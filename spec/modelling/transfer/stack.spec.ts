import { execFileSync } from 'node:child_process';
import { expect } from 'chai';

describe('data at the depth limit', () => {
  // Node has 984 KB. What a plain load leaves over is for further layers, and for the caller.
  it('loads with 700 KB of stack', () => {
    const program = `
      import { create, define, field, nested } from 'descry';
      class Link {}
      define(Link.prototype, { next: field(nested(Link)) });
      let data = {};
      for (let i = 1; i < 500; i++) data = { next: data };
      console.log(create(Link, data).next instanceof Link);`;
    const args = ['--stack-size=700', '--input-type=module', '--eval', program];
    expect(execFileSync(process.execPath, args, { encoding: 'utf8' })).to.equal('true\n');
  });
});
