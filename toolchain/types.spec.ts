import { expect } from 'chai';
import { thrownBy } from '../spec/support/helpers.js';
import { project, TSC } from './project.js';

describe('the declarations, strict and with neither skipLibCheck nor Node types,', () => {
  for (const compiler of Object.keys(TSC)) {
    it(`infer and refuse what they should under ${compiler}`, () => {
      const user = project();
      user.copy('toolchain/fixtures/types.ts', 'module.ts');
      user.copy('toolchain/fixtures/types.ts', 'common.cts');
      user.copy('toolchain/fixtures/types-data.ts', 'data.ts');
      user.copy('toolchain/fixtures/types-layers.ts', 'layers.ts');
      user.copy('toolchain/fixtures/types-trees.ts', 'trees.ts');
      user.copy('toolchain/fixtures/types-description.ts', 'description.ts');
      expect(user.tsc(compiler, { noEmit: true })).to.equal('');
    });

    it(`point at a wrong name or layer under ${compiler}`, () => {
      const user = project();
      const lines = [
        "import { extend, field, observable, observe, typed } from 'descry';",
        'class Dial { @field(observable) accessor n = 1; }',
        "observe(new Dial(), 'm', () => {});",
        "extend(Dial.prototype, 'n', observable, typed(String));",
      ];
      user.write('main.ts', lines.join('\n'));
      const { message } = thrownBy(() => user.tsc(compiler, { noEmit: true }));
      const places = [...message.matchAll(/main\.ts\((\d+),(\d+)\)/g)];
      const blamed = places.map(([, line, column]) => lines[line - 1].slice(column - 1));
      expect(blamed).to.deep.equal(["'m', () => {});", 'typed(String));']);
      expect(message).to.include(`'"m"' is not assignable`).and.not.to.include('never');
    });

    it(`name the mismatch of a field's layer under ${compiler}`, () => {
      const user = project();
      user.write(
        'main.ts',
        `import { field, typed } from 'descry';
        class Dial { @field(typed(String)) accessor n = 1; }`,
      );
      const { message } = thrownBy(() => user.tsc(compiler, { noEmit: true }));
      expect(message).to.match(/Layer<string.*is not assignable to .*Layer<number/);
      expect(message).not.to.include('no properties in common');
    });

    it(`fit legacy decorators under ${compiler}`, () => {
      const user = project();
      user.copy('toolchain/fixtures/types-legacy.ts', 'legacy.ts');
      expect(user.tsc(compiler, { noEmit: true, experimentalDecorators: true })).to.equal('');
    });

    it(`fit zod, AbortSignal, using and a user's own declarations under ${compiler}`, () => {
      const user = project(['zod']);
      user.write(
        'main.ts',
        `
        import { field, observe, validate } from 'descry';
        import { z } from 'zod';
        export const name = field(validate(z.string()));
        export const watch = (user: User) => observe(user, 'name', () => {}, { signal: AbortSignal.abort() });
        export class User {
          @field(validate(z.string().trim())) accessor name = '';
          // @ts-expect-error: a schema of the wrong type
          @field(validate(z.string())) accessor age = 0;
        }
        using stop = watch(new User());`,
      );
      expect(
        user.tsc(compiler, {
          lib: ['ESNext', 'DOM'],
          declaration: true,
          exactOptionalPropertyTypes: true,
        }),
      ).to.equal('');
    });
  }
});
