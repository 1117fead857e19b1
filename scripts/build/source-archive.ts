import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { zipSync } from 'fflate';

/** All that the extension's build reads, and the steps for it. */
const SOURCES = [
  'store',
  'bridge',
  'extension',
  'scripts',
  'docs/publishing.md',
  'LICENSE',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'vite.config.ts',
  'manifest.config.ts',
];

/** A file, or those below a folder. */
export function filesAt(path: string): string[] {
  if (statSync(path).isFile()) return [path];
  return readdirSync(path).flatMap((name) => (name === 'node_modules' ? [] : filesAt(join(path, name))));
}

export const zipFiles = (paths: readonly string[], root: string = ''): Uint8Array =>
  zipSync(Object.fromEntries(paths.map((path) => [path.slice(root.length).replaceAll(sep, '/'), readFileSync(path)])));

/** addons.mozilla.org asks for the source of a minified extension. */
export function buildSourceArchive(): Promise<void> {
  writeFileSync('dist/mcrel-source.zip', zipFiles(SOURCES.flatMap(filesAt)));
  return Promise.resolve();
}
