import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { build, type Rolldown } from 'vite';
import { BRIDGE, LOCAL_ADDRESSES, RELAY, STUB } from '../../extension/scripts.ts';
import { licenceNotices, moduleIdsOf } from './notices.ts';
import { addPageScripts } from './page-scripts.ts';
import { addScreenFiles } from './screen.ts';
import { filesAt, zipFiles } from './source-archive.ts';

type Browser = 'chrome' | 'firefox';

/** `srcdoc`, `blob:` and `data:` frames are matched by the page that made them. */
const EACH_LOCAL_FRAME = {
  matches: LOCAL_ADDRESSES,
  all_frames: true,
  match_about_blank: true,
  match_origin_as_fallback: true,
  run_at: 'document_start',
};

/** CRXJS would look for these files among the sources. */
function completeManifest(browser: Browser): void {
  const path = `dist/${browser}/manifest.json`;
  const stub = { js: [STUB], world: 'MAIN', ...EACH_LOCAL_FRAME };
  const player = { resources: ['assets/player.html'], matches: ['<all_urls>'] };
  // Firefox hides an extension's address from the page's world, so there the stub needs a relay to ask for the bridge.
  const parts =
    browser === 'firefox'
      ? { content_scripts: [{ js: [RELAY], ...EACH_LOCAL_FRAME }, stub], web_accessible_resources: [player] }
      : {
          content_scripts: [stub],
          web_accessible_resources: [player, { resources: [BRIDGE], matches: LOCAL_ADDRESSES }],
        };
  writeFileSync(path, JSON.stringify({ ...(JSON.parse(readFileSync(path, 'utf8')) as object), ...parts }, null, 2));
}

export async function buildExtension(browser: Browser): Promise<void> {
  const { output } = (await build({ mode: browser, logLevel: 'warn' })) as Rolldown.RolldownOutput;
  const modules = [
    ...moduleIdsOf(output),
    ...(await addPageScripts(`dist/${browser}`)),
    ...(await addScreenFiles(`dist/${browser}/assets`)),
  ];
  writeFileSync(`dist/${browser}/THIRD-PARTY-NOTICES.txt`, licenceNotices(modules));
  cpSync('LICENSE', `dist/${browser}/LICENSE`);
  completeManifest(browser);
  writeFileSync(`dist/mcrel-${browser}.zip`, zipFiles(filesAt(`dist/${browser}`), `dist/${browser}/`));
}
