// With no panel open, a page gets no more than the stub. This file brings the rest.
import browser, { type Runtime, type Scripting } from 'webextension-polyfill';
import { BRIDGE, LOCAL_ADDRESSES, RELAY } from '../scripts';

/** `srcdoc`, `blob:` and `data:` frames are matched by the page that made them. */
const EACH_FRAME = {
  allFrames: true,
  matchOriginAsFallback: true,
  runAt: 'document_start',
  persistAcrossSessions: false,
} as const;

const SCRIPTS: Scripting.RegisteredContentScript[] = [
  { id: 'relay', js: [RELAY], matches: ['<all_urls>'], ...EACH_FRAME },
  { id: 'bridge', js: [BRIDGE], matches: LOCAL_ADDRESSES, world: 'MAIN', ...EACH_FRAME },
];

let settled: Promise<void> = Promise.resolve();

/** While any panel is open, a page that loads has both scripts before its own. Browsers cannot limit that to a tab. */
export function prepareNewPages(hasPanel: () => boolean): Promise<void> {
  async function update(): Promise<void> {
    const isRegistered = (await browser.scripting.getRegisteredContentScripts()).length > 0;
    if (hasPanel() === isRegistered) return;
    await (isRegistered
      ? browser.scripting.unregisterContentScripts()
      : browser.scripting.registerContentScripts(SCRIPTS));
  }
  return (settled = settled.then(update).catch(console.error));
}

/** This fails on a page that extensions may not touch, or that has gone meanwhile. */
function inject(script: Scripting.ScriptInjection): void {
  browser.scripting.executeScript({ ...script, injectImmediately: true }).catch(() => {});
}

/** For frames that loaded with no panel open. In any other, it does nothing. */
export const injectRelay = (tabId: number): void => inject({ target: { tabId, allFrames: true }, files: [RELAY] });

export function injectBridge({ tab, frameId }: Runtime.MessageSender): void {
  if (tab?.id === undefined || frameId === undefined) return;
  inject({ target: { tabId: tab.id, frameIds: [frameId] }, files: [BRIDGE], world: 'MAIN' });
}
