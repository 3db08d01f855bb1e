import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { expressionOf } from '../scripts/templates.js';

describe("the build's check of a template", () => {
  const template = 'export default function twice(n: number): number { return n * 2; }';

  it('accepts one function, with types', () => {
    const source = `import type { Key } from './key.js'; interface Unused {} ${template}`;
    expect(expressionOf(source)).to.match(/^function \w*\(\w+\){return \w+\*2}$/);
  });

  const outside = {
    'an import': `import { two } from './two.js'; export default function f() { return two; }`,
    'a constant before it': 'const two = [2]; export default function f() { return two; }',
    'a helper after it': 'export default function f() { return two(); } function two() {}',
    'a helper that the compiler adds': 'export default function f(d) { return @d class {}; }',
  };
  for (const [title, source] of Object.entries(outside)) {
    it(`refuses ${title}`, () => {
      expect(() => expressionOf(source)).to.throw('may mention only its parameters');
    });
  }

  it('covers all generated code: no other file turns a function into source', () => {
    const generating = readdirSync('lib', { recursive: true }).filter(
      file =>
        file.endsWith('.ts') && /new Function\(|\beval\(/.test(readFileSync(`lib/${file}`, 'utf8')),
    );
    expect(generating).to.deep.equal(['core/codegen.ts']);
  });
});
