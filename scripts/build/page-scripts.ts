import { BRIDGE, RELAY, STUB } from '../../extension/scripts.ts';
import { bundleLazily, bundleScript, writeScript, type Script } from './bundle-script.ts';
import { markedAsIgnored } from './ignore-list.ts';

/** One character beyond Latin-1 would double the size of the whole text in the page's memory. */
const asAscii = (code: string): string =>
  code.replace(/[^\n -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

async function bundleStub(): Promise<Script> {
  const keeper = await bundleLazily('bridge/app/stub/keeper.ts', 'evaluateKeeper');
  const stub = await bundleScript('extension/page/stub.ts');
  return { code: asAscii(`"use strict";{${keeper.code}${stub.code}}`), modules: [...keeper.modules, ...stub.modules] };
}

const bundleAll = async (): Promise<[Script, Script, Script]> => [
  await bundleStub(),
  await bundleScript('extension/page/bridge.ts'),
  await bundleScript('extension/content/index.ts'),
];

let built: Promise<[Script, Script, Script]> | undefined;

/** Writes the scripts that an extension runs in pages. Returns their modules. */
export async function addPageScripts(folder: string): Promise<string[]> {
  const [stub, bridge, relay] = await (built ??= bundleAll());
  writeScript(`${folder}/${STUB}`, markedAsIgnored(stub.code));
  writeScript(`${folder}/${BRIDGE}`, markedAsIgnored(bridge.code));
  writeScript(`${folder}/${RELAY}`, relay.code);
  return [stub, bridge, relay].flatMap(({ modules }) => modules);
}
