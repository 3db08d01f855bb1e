// Installs the last commit by its git URL. npm then builds it, which needs the registry.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { run, temporaryFolder } from './project.js';

describe('installed from a git URL', () => {
  it('the package has been built, and both entry points load', function () {
    this.timeout(600_000);
    const cwd = temporaryFolder();
    writeFileSync(join(cwd, 'package.json'), '{}');
    run('npm', ['install', '--prefer-offline', '--no-audit', `git+${pathToFileURL('.')}`], { cwd });
    const source = "typeof require('descry').field + typeof require('descry/reflect').designType";
    expect(run(process.execPath, ['--print', source], { cwd })).to.equal('functionfunction\n');
  });
});
