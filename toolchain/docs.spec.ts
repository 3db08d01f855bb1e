// Type-checks and runs every example in the manual and every `@example` in lib/, each as a module
// of its own in a user's project.
//
// `// logs text` gives the next line of output, and `// throws text` the next line of the message
// that the statement before it throws. That statement must be one unindented line that starts with a word.
// A block marked `ts legacy` gets legacy decorators, and one marked `ts dom` gets a document.
// react.spec.ts renders the components of the `tsx` blocks.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as descry from 'descry';
import { expect } from 'chai';
import { manualExamples, pages } from './manual.js';
import { project } from './project.js';

const entryPoints = {
  descry: Object.keys(descry),
  'descry/react': ['useTracked'],
  'descry/reflect': ['designType'],
};
const publicNames = Object.values(entryPoints).flat();

/** An `@example` omits its imports, so they are added for the public names that occur in it. */
function withImports(code) {
  const imports = Object.entries(entryPoints).flatMap(([from, names]) =>
    names
      .filter(name => new RegExp(`\\b${name}\\b`).test(code))
      .map(name => `import { ${name} } from '${from}';\n`),
  );
  return imports.join('') + code;
}

const EXAMPLE = /^ \* @example\n \* ```(.+)\n([^]*?)^ \* ```\n \*\/\nexport function (\w+)/gm;
const commentExamples = readdirSync('lib', { recursive: true })
  .filter(file => file.endsWith('.ts'))
  .flatMap(file => [...readFileSync(`lib/${file}`, 'utf8').matchAll(EXAMPLE)])
  .map(([, language, comment, name]) => ({
    name,
    title: `@example of ${name}`,
    language,
    code: withImports(comment.replace(/^ \* ?/gm, '')),
  }));

const examples = [...manualExamples, ...commentExamples];

function expectedOutput(code) {
  return [...code.matchAll(/\/\/ (?:logs (.*)|(throws .*))/g)].map(
    ([, log, error]) => log ?? error,
  );
}

/** Makes each statement that is marked `// throws` log its error. The expected text stays a comment. */
function catchingErrors(code) {
  const show = "console.log((error as Error).message.replace(/^/gm, 'throws '))";
  return code.replace(/^(\w.*;)\s+\/\/ throws /gm, `try { $1 } catch (error) { ${show} } // `);
}

/** The anchors that GitHub gives to the headings of a page. */
function anchorsOf({ prose }) {
  return [...prose.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

const [readme, ...otherPages] = pages;
const isNameList = ({ path }) => path === 'docs/names.md';

function namesMissingFrom(somePages) {
  const prose = somePages.map(page => page.prose).join();
  return publicNames.filter(name => !new RegExp(`\`(@|new )?${name}\\b`).test(prose));
}

const DOM = `
  import { Window } from 'happy-dom';
  const { document, FormData } = new Window();
  Object.assign(globalThis, { document, FormData });`;

const LANGUAGES = {
  ts: { extension: 'ts' },
  'ts legacy': {
    extension: 'ts',
    more: { experimentalDecorators: true, emitDecoratorMetadata: true },
  },
  'ts dom': { extension: 'ts', more: { lib: ['ESNext', 'DOM'] }, setUp: DOM },
  tsx: { extension: 'tsx', more: { lib: ['ESNext', 'DOM'], jsx: 'react-jsx' } },
  js: { extension: 'js', more: { checkJs: true, noImplicitAny: false } },
};

describe('the manual', () => {
  const borrow = ['zod', 'happy-dom', '@types/node', '@types/react', 'react'];
  const options = { lib: ['ESNext'], types: ['node'], skipLibCheck: true, outDir: 'out' };

  for (const [language, { extension, more, setUp = '' }] of Object.entries(LANGUAGES)) {
    describe(`has ${language} examples that compile and do what they say:`, () => {
      const chosen = examples.filter(example => example.language === language);
      let user;

      before(() => {
        user = project(borrow);
        // Put descry beside the borrowed React, so that `descry/react` can import it.
        user.copy(join(user.folder, '../node_modules/descry'), 'node_modules/descry');
        chosen.forEach(({ code }, i) => {
          const source = catchingErrors(code);
          user.write(
            `${i}.${extension}`,
            extension === 'js' ? source.replaceAll(' as Error', '') : source,
          );
        });
        user.tsc('tsc 7', { ...options, useUnknownInCatchVariables: extension !== 'js', ...more });
        user.write('set-up.js', setUp);
      });

      chosen.forEach(({ title, code }, i) =>
        it(title, () => {
          const output = user.node(['--import', './set-up.js', `out/${i}.js`]);
          expect(output.trimEnd()).to.equal(expectedOutput(code).join('\n'));
        }),
      );
    });
  }

  it('has no example in a language that goes unchecked', () => {
    expect([...new Set(examples.map(({ language }) => language))]).to.have.members(
      Object.keys(LANGUAGES),
    );
  });

  it('lists every public name in names.md', () => {
    expect(namesMissingFrom(otherPages.filter(isNameList))).to.be.empty;
  });

  it('explains every public name on another page', () => {
    expect(namesMissingFrom(otherPages.filter(page => !isNameList(page)))).to.be.empty;
  });

  it('has an @example in the comment of every public function', () => {
    const functions = publicNames.filter(name => !name.endsWith('Error'));
    expect(commentExamples.map(({ name }) => name)).to.have.members(functions);
  });

  it('links only to files and headings that exist', () => {
    const headings = pages.flatMap(page => anchorsOf(page).map(anchor => `${page.path}#${anchor}`));
    const changelog = { path: 'CHANGELOG.md', prose: readFileSync('CHANGELOG.md', 'utf8') };
    const links = [...pages, changelog].flatMap(({ path, prose }) =>
      [...prose.matchAll(/\]\((?!https?:)([^)]+)/g)].map(([, link]) =>
        link.startsWith('#') ? path + link : join(dirname(path), link),
      ),
    );
    expect(links).not.to.be.empty;
    expect(links.filter(link => !existsSync(link) && !headings.includes(link))).to.be.empty;
  });

  it('has each of its pages in the table of the README', () => {
    const table = readme.text.match(/^\|.*/gm).join();
    expect(otherPages.filter(({ path }) => !table.includes(`](${path})`))).to.be.empty;
  });

  it('has an examples/ folder that type-checks', () => {
    const frameworks = ['react', '@preact/signals-core', 'vue', 'svelte', 'lit'];
    const server = ['hono', 'hono-openapi', '@hono/node-server'];
    const user = project(['@types/node', '@types/react', ...frameworks, ...server]);
    for (const file of readdirSync('examples', { recursive: true }))
      if (file.endsWith('.ts')) user.copy(`examples/${file}`, file);
    // The order API imports the order editor's models, which are JavaScript.
    user.copy('examples/order-editor/model.js', 'order-editor/model.js');
    user.write('order-editor/descry.js', "export * from 'descry';");
    expect(user.tsc('tsc 7', { ...options, allowJs: true, noEmit: true })).to.equal('');
  });
});
