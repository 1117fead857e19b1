import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { build, type Rolldown } from 'vite';
import { markAsIgnored } from './ignore-list.ts';
import { licenceNotices, moduleIdsOf } from './notices.ts';
import { addScreenFiles } from './screen.ts';
import { filesAt, zipFiles } from './source-archive.ts';

/** CRXJS would look for the player among the sources. */
function exposePlayer(folder: string): void {
  const path = `${folder}/manifest.json`;
  const manifest = JSON.parse(readFileSync(path, 'utf8')) as { web_accessible_resources?: object[] };
  (manifest.web_accessible_resources ??= []).push({ resources: ['assets/player.html'], matches: ['<all_urls>'] });
  writeFileSync(path, JSON.stringify(manifest, null, 2));
}

export async function buildExtension(browser: 'chrome' | 'firefox'): Promise<void> {
  const { output } = (await build({ mode: browser, logLevel: 'warn' })) as Rolldown.RolldownOutput;
  markAsIgnored(`dist/${browser}/extension/page/redux-api.iife.js`);
  const modules = [...moduleIdsOf(output), ...(await addScreenFiles(`dist/${browser}/assets`))];
  writeFileSync(`dist/${browser}/THIRD-PARTY-NOTICES.txt`, licenceNotices(modules));
  cpSync('LICENSE', `dist/${browser}/LICENSE`);
  exposePlayer(`dist/${browser}`);
  writeFileSync(`dist/mcrel-${browser}.zip`, zipFiles(filesAt(`dist/${browser}`), `dist/${browser}/`));
}
