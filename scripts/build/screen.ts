import { cpSync } from 'node:fs';
import { build, type Rolldown } from 'vite';
import { markAsIgnored } from './ignore-list.ts';
import { moduleIdsOf } from './notices.ts';
import { fitRrweb } from './rrweb.ts';

const OUT_DIR = 'dist/screen';

async function bundle(name: string, input: string): Promise<string[]> {
  const { output } = (await build({
    configFile: false,
    logLevel: 'warn',
    plugins: [fitRrweb],
    build: {
      outDir: OUT_DIR,
      emptyOutDir: false,
      target: 'es2022',
      rolldownOptions: { input, output: { format: 'iife', strict: true, entryFileNames: `${name}.js` } },
    },
  })) as Rolldown.RolldownOutput;
  return moduleIdsOf(output);
}

async function buildScreenFiles(): Promise<string[]> {
  const modules = [
    ...(await bundle('screen-recorder', 'bridge/app/page/screen/supply.ts')),
    ...(await bundle('player', 'extension/screen/index.ts')),
  ];
  markAsIgnored(`${OUT_DIR}/screen-recorder.js`);
  cpSync('extension/screen/player.html', `${OUT_DIR}/player.html`);
  return modules;
}

let built: Promise<string[]> | undefined;

/** Puts the screen's recorder and its player into a panel's folder, which loads them on first use. Returns their modules. */
export async function addScreenFiles(folder: string): Promise<string[]> {
  const modules = await (built ??= buildScreenFiles());
  cpSync(OUT_DIR, folder, { recursive: true });
  return modules;
}
