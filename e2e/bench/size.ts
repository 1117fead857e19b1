import { mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build, type Rolldown } from 'vite';
import { distPath } from '../setup/paths';
import { printTable } from './report';

const BUNDLES: Record<string, string> = {
  '`Store` and `pierce`': "export { Store, pierce } from 'mcrel/vanilla';",
  '`StrictStore`, `pierce`, `replace` and `within`':
    "export { StrictStore, pierce, replace, within } from 'mcrel/vanilla';",
  'immer with patches': "export { produceWithPatches, enablePatches } from 'immer';",
  'all of `mcrel`, without React': "export * from 'mcrel';",
  '`mcrel/persist`': "export * from 'mcrel/persist';",
  '`mcrel/bridge`': "export * from 'mcrel/bridge';",
  '`mcrel/recorder`': "export * from 'mcrel/recorder';",
};

/** What a production Vite build adds to an app for these exports, minified and gzipped. */
async function gzippedSize(source: string): Promise<number> {
  mkdirSync(distPath('bench'), { recursive: true });
  const input = distPath('bench', 'entry.js');
  writeFileSync(input, source);
  const { output } = (await build({
    configFile: false,
    logLevel: 'error',
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: { input, external: ['react'], preserveEntrySignatures: 'strict' },
    },
  })) as Rolldown.RolldownOutput;
  return gzipSync(output[0].code, { level: 9 }).length;
}

export async function benchSize(): Promise<void> {
  const rows = [];
  for (const [name, source] of Object.entries(BUNDLES)) {
    rows.push({ Code: name, Bytes: (await gzippedSize(source)).toLocaleString('en-US') });
  }
  printTable('Size, minified and gzipped', rows);
}
