import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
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

export async function buildExtension(browser: 'chrome' | 'firefox'): Promise<void> {
  await build({ mode: browser, logLevel: 'warn' });
  writeFileSync(`dist/mcrel-${browser}.zip`, zipFolder(`dist/${browser}`));
}
