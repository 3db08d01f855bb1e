// Tools that find an object's state by its own keys. Each program runs with the option `enumerable`, and
// also without it, to show the failure that the option cures.

import { join } from 'node:path';
import { expect } from 'chai';
import { project, run } from '../project.js';
import { MODULES, NODE_24 } from './installed.js';

/** Runs Node on a project whose `user.js` exports the model `User`, and returns the output. */
function output(enumerable, packages, file, source, args = [file]) {
  const user = project(packages, MODULES);
  user.write('package.json', '{ "type": "module" }');
  user.write(
    'user.js',
    `import { define, field, model, typed } from 'descry';
    class Base {}
    define(Base.prototype, { id: field(typed(Number)), name: field(typed(String)) });
    export const User = model(Base, { enumerable: ${enumerable} });`,
  );
  user.write(
    file,
    `import { create, schemaOf } from 'descry'; import { User } from './user.js'; ${source}`,
  );
  return run(NODE_24, args, { cwd: user.folder, env: { NO_COLOR: '1' } }).trim();
}

describe('an enumerable model', () => {
  it("is told from another by Vitest's toMatchObject", () => {
    const source = `import { expect, it } from 'vitest';
      it('compares', () => {
        const ada = create(User, { id: 1, name: 'Ada' });
        expect(ada).toMatchObject(create(User, { name: 'Ada' }));
        expect(ada).toEqual(create(User, { id: 1, name: 'Ada' }));
        expect(ada).not.toMatchObject(create(User, { name: 'Bob' }));
      });`;
    const vitest = enumerable =>
      output(enumerable, ['vitest'], 'user.test.js', source, [
        join(MODULES, 'vitest/vitest.mjs'),
        'run',
      ]);
    expect(vitest(true)).to.include('1 passed');
    expect(() => vitest(false)).to.throw(/to not match object/);
  });

  it("keeps its fields through tRPC's chained inputs", () => {
    const source = `import { initTRPC } from '@trpc/server';
      const t = initTRPC.create();
      const greet = t.procedure
        .input(given => ({ greeting: given.greeting }))
        .input(schemaOf(User, { unknown: 'ignore' }))
        .query(({ input }) => input.greeting + ' ' + input.name);
      const caller = t.createCallerFactory(t.router({ greet }))({});
      console.log(await caller.greet({ greeting: 'Hello', name: 'Ada' }));`;
    const trpc = enumerable => output(enumerable, ['@trpc/server'], 'main.js', source);
    expect([trpc(true), trpc(false)]).to.deep.equal(['Hello Ada', 'Hello undefined']);
  });

  it('is updated by TypeORM on SQLite, and not inserted again', () => {
    const source = `import { DataSource, EntitySchema } from 'typeorm';
      const columns = { id: { type: Number, primary: true, generated: true }, name: { type: String } };
      const entities = [new EntitySchema({ name: 'User', tableName: 'user', target: User, columns })];
      const source = await new DataSource({ type: 'sqljs', entities, synchronize: true }).initialize();
      const users = source.getRepository(User);
      await users.save(create(User, { name: 'Ada' }));
      const [loaded] = await users.find();
      loaded.name = 'Bob';
      await users.save(loaded);
      console.log(JSON.stringify(await source.query('select * from user')));`;
    const rows = enumerable => JSON.parse(output(enumerable, ['typeorm'], 'main.js', source));
    expect(rows(true)).to.deep.equal([{ id: 1, name: 'Bob' }]);
    expect(() => rows(false)).to.throw('UNIQUE constraint failed');
  });

  it('is shown by console.table', () => {
    const source = "console.table([create(User, { name: 'Ada' })]);";
    expect(output(true, [], 'main.js', source)).to.include('Ada');
    expect(output(false, [], 'main.js', source)).not.to.include('Ada');
  });
});
