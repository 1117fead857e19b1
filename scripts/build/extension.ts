import { appendFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { zipSync } from 'fflate';
import { build } from 'vite';

function zipFolder(folder: string): Uint8Array {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return zipSync(
    Object.fromEntries(files.map((name) => [name.replaceAll(sep, '/'), readFileSync(join(folder, name))])),
  );
}

/** The page script wraps timers and requests. A source map is the only way to have DevTools skip its frames. */
function markAsIgnored(script: string): void {
  const lines = readFileSync(script, 'utf8').split('\n');
  const mappings = lines.map(() => 'AAAA').join(';');
  const map = {
    version: 3,
    sources: ['mcrel.js'],
    sourcesContent: [''],
    names: [],
    mappings,
    ignoreList: [0],
    x_google_ignoreList: [0],
  };
  appendFileSync(script, `\n//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify(map))}\n`);
}

export async function buildExtension(browser: 'chrome' | 'firefox'): Promise<void> {
  await build({ mode: browser, logLevel: 'warn' });
  markAsIgnored(`dist/${browser}/extension/page/redux-api.iife.js`);
  writeFileSync(`dist/mcrel-${browser}.zip`, zipFolder(`dist/${browser}`));
}
