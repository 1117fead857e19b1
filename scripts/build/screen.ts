import { cpSync } from 'node:fs';
import { bundleScript, writeScript, type Script } from './bundle-script.ts';
import { markedAsIgnored } from './ignore-list.ts';
import { fitRrweb } from './rrweb.ts';

const bundleBoth = async (): Promise<[Script, Script]> => [
  await bundleScript('bridge/app/page/screen/supply.ts', [fitRrweb]),
  await bundleScript('extension/screen/index.ts', [fitRrweb]),
];

let built: Promise<[Script, Script]> | undefined;

/** Puts the screen's recorder and its player into a panel's folder, which loads them on first use. Returns their modules. */
export async function addScreenFiles(folder: string): Promise<string[]> {
  const [recorder, player] = await (built ??= bundleBoth());
  writeScript(`${folder}/screen-recorder.js`, markedAsIgnored(recorder.code));
  writeScript(`${folder}/player.js`, player.code);
  cpSync('extension/screen/player.html', `${folder}/player.html`);
  return [...recorder.modules, ...player.modules];
}
