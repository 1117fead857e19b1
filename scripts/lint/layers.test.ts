import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { covers, LAYERS } from './layers.js';

const ROOT = resolve(import.meta.dirname, '../..');

/** A folder, and a module or package that it may not import. */
const FORBIDDEN = [
  ['store/core', 'react'],
  ['store/core', '/store/react/provider'],
  ['store/types', '/store/core/store'],
  ['store/react', '/bridge/core/limits'],
  ['bridge/core/values', '/store/index'],
  ['bridge/core/log', '/bridge/core/protocol/records'],
  ['bridge/core/codec', '/bridge/app/index'],
  ['bridge/core/codec', '/bridge/inspector/link/hub'],
  ['bridge/app/adapters', '/bridge/inspector/link/hub'],
  ['bridge/app/commands', '/bridge/app/link/connection'],
  ['bridge/app/link', 'valibot'],
  ['bridge/app/adapters', 'mobx'],
  ['bridge/app/adapters/pinia', 'mobx'],
  ['bridge/app/adapters/redux', '/bridge/app/travel/page-travel'],
  ['bridge/app/recording/history', '/bridge/app/adapters/adapter'],
  ['bridge/app/recording/history', '/bridge/app/travel/store-travel'],
  ['bridge/app/recording/causes', '/bridge/app/page/wrappers/timers'],
  ['bridge/app/recording/notes', '/bridge/app/react/restore/write-state'],
  ['bridge/app/react', '/bridge/app/page/pause/fields'],
  ['bridge/app/link', '/bridge/app/testing/travel'],
  ['bridge/inspector/link', '/bridge/app/link/feed'],
  ['bridge/inspector/link', '/extension/routing'],
  ['bridge/inspector/text', 'react'],
  ['bridge/inspector/session', 'node:fs'],
  ['bridge/inspector/session', 'fs'],
  ['bridge/app/remote', 'ws'],
  ['bridge/app/remote', '/bridge/node/remote/index'],
  ['bridge/node/relay', '/bridge/app/index'],
  ['bridge/node/sources', '/bridge/node/cli/print'],
  ['extension/content', '/bridge/app/index'],
  ['extension/background', '/extension/panel/state/panel'],
  ['extension/panel/state', '/bridge/app/index'],
  ['extension/panel/state', '/extension/panel/features/tree/watches'],
  ['extension/panel/widgets', '/extension/panel/shell/app'],
  ['extension/panel/features/session', '/extension/panel/shell/toolbar'],
  ['extension/panel/features/edit', '/extension/panel/features/tree/watches'],
  ['extension/panel/features/unlisted', 'react'],
  ['e2e/tests', '/store/vanilla'],
  ['e2e/apps/todo', '/bridge/app/index'],
];

const ALLOWED = [
  ['store/react', 'react'],
  ['bridge/app/adapters/mobx', 'mobx'],
  ['bridge/app/link', '/bridge/core/limits'],
  ['bridge/inspector/session', 'valibot'],
  ['extension/page', '/bridge/app/redux-api/install'],
  ['extension/panel/shell', '/extension/panel/features/tree/watches'],
  ['e2e/tests', 'mcrel/bridge'],
];

test('no two folders may import each other, directly or through others', () => {
  const left = new Set(Object.keys(LAYERS));
  const importsOneLeft = (name) =>
    [...left].some((other) => LAYERS[name].folders.some((pattern) => covers(pattern, other)));
  for (let size = Infinity; left.size < size;) {
    ({ size } = left);
    for (const name of left) if (!importsOneLeft(name)) left.delete(name);
  }
  expect([...left]).toEqual([]);
});

test('the linter refuses each forbidden direction, and a browser's global outside its folders', () => {
  const project = mkdtempSync(join(tmpdir(), 'mcrel-layers-'));
  onTestFinished(() => rmSync(project, { recursive: true }));
  for (const path of ['.oxlintrc.json', 'package.json', 'scripts/lint'])
    cpSync(join(ROOT, path), join(project, path), { recursive: true });
  function write(folder, name, text) {
    mkdirSync(join(project, folder), { recursive: true });
    writeFileSync(join(project, folder, name), text);
    return `${folder}/${name}`;
  }
  const files = [...FORBIDDEN, ...ALLOWED].map(([folder, target], index) => {
    const specifier = target.startsWith('/') ? `./${posix.relative(`/${folder}`, target)}` : target;
    return write(folder, `case-${index}.ts`, `export type { Thing } from '${specifier}';\n`);
  });
  const usesDom = write('bridge/inspector/text', 'dom.ts', 'export const { title } = document;\n');
  const usesStorage = write('bridge/app/commands', 'storage.ts', 'export const { length } = localStorage;\n');
  const oxlint = join(ROOT, 'node_modules/oxlint/bin/oxlint');
  const { stdout } = spawnSync(process.execPath, [oxlint, '--format', 'json'], { cwd: project, encoding: 'utf8' });
  const refused = JSON.parse(stdout).diagnostics.map(({ filename }) => filename.replaceAll('\\', '/'));
  expect(new Set(refused)).toEqual(new Set([...files.slice(0, FORBIDDEN.length), usesDom, usesStorage]));
});
