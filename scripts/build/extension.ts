import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { zipSync } from 'fflate';
import { build } from 'vite';
import { markAsIgnored } from './ignore-list.ts';
import { addScreenFiles } from './screen.ts';

function zipFolder(folder: string): Uint8Array {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return zipSync(
    Object.fromEntries(files.map((name) => [name.replaceAll(sep, '/'), readFileSync(join(folder, name))])),
  );
}

/** CRXJS would look for the player among the sources. */
function exposePlayer(folder: string): void {
  const path = `${folder}/manifest.json`;
  const manifest = JSON.parse(readFileSync(path, 'utf8')) as { web_accessible_resources?: object[] };
  (manifest.web_accessible_resources ??= []).push({ resources: ['assets/player.html'], matches: ['<all_urls>'] });
  writeFileSync(path, JSON.stringify(manifest, null, 2));
}

export async function buildExtension(browser: 'chrome' | 'firefox'): Promise<void> {
  await build({ mode: browser, logLevel: 'warn' });
  markAsIgnored(`dist/${browser}/extension/page/redux-api.iife.js`);
  await addScreenFiles(`dist/${browser}/assets`);
  exposePlayer(`dist/${browser}`);
  writeFileSync(`dist/mcrel-${browser}.zip`, zipFolder(`dist/${browser}`));
}
