import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import ts from 'typescript-5.4';
import { compile, COMPILERS } from '../setup/compilers';
import { expect, test } from '../setup/fixtures';
import { distPath, ROOT } from '../setup/paths';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'CHANGELOG.md',
  ...['docs', 'docs/guide'].flatMap((folder) =>
    readdirSync(join(ROOT, folder)).flatMap((name) => (name.endsWith('.md') ? `${folder}/${name}` : [])),
  ),
];

test('the public exports are the listed ones', async () => {
  const listed = JSON.parse(readFileSync(join(import.meta.dirname, 'public-exports.json'), 'utf8'));
  const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const found = {};
  const entries = Object.entries<any>(exports).filter(([, entry]) => entry.import);
  const declarationsOf = (target) => join(ROOT, target.import.replace(/\.js$/, '.d.ts'));
  const program = ts.createProgram(
    entries.map(([, target]) => declarationsOf(target)),
    { noLib: true, types: [], module: ts.ModuleKind.NodeNext },
  );
  const checker = program.getTypeChecker();
  for (const [subpath, target] of entries) {
    const specifier = `mcrel${subpath.slice(1)}`;
    const names = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(declarationsOf(target))!)!)
      .map(({ name }) => name);
    // This one loads only inside a Vitest run, where failed-tests.spec.ts has it.
    const values = (target.require ? Object.keys(await import(specifier)) : [...names]).sort();
    if (target.require)
      expect(Object.keys(createRequire(import.meta.url)(specifier)).sort(), `require('${specifier}')`).toEqual(values);
    found[specifier] = { values, types: names.filter((name) => !values.includes(name)).sort() };
  }
  expect(found).toEqual(listed);
});

test('every code example in the README and the docs compiles', async () => {
  const folder = distPath('examples');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const page of PAGES) {
    const blocks = readFileSync(join(ROOT, page), 'utf8').matchAll(/^ *```(\w*)\n(.*?)^ *```$/gms);
    for (const [index, [, language, code]] of [...blocks].entries()) {
      expect(['ts', 'tsx', 'sh', 'json', 'text'], `the language of a block in ${page}`).toContain(language);
      if (language === 'json') JSON.parse(code);
      if (language.startsWith('ts'))
        writeFileSync(join(folder, `${page.replaceAll('/', '-')}-${index}.${language}`), code);
    }
  }
  expect(readdirSync(folder).length).toBeGreaterThan(10);
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'ES2022',
    module: 'preserve',
    moduleDetection: 'force',
    jsx: 'react-jsx',
    types: ['vite/client', 'node'],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  expect(await compile(COMPILERS.at(-1)!, folder)).toEqual([]);
});

test('every file and heading that the docs name exists', () => {
  const sources = ['store', 'bridge', 'extension', 'e2e', 'scripts', 'docs'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map(
      (path) => `/${folder}/${path.replaceAll(sep, '/')}`,
    ),
  );
  const read = (page) => readFileSync(join(ROOT, page), 'utf8');
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const page of PAGES) {
    for (const [, name] of read(page).matchAll(/`([\w./-]+\.(?:tsx?|js|md))`/g))
      expect(
        sources.some((path) => path.endsWith(`/${name}`)),
        `${name} in ${page}`,
      ).toBe(true);
    for (const [link, path, anchor] of read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(join(ROOT, target)), `${link} in ${page}`).toBe(true);
      if (anchor) expect(anchorsOf(target), `${link} in ${page}`).toContain(anchor);
    }
  }
});
