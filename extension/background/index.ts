import browser, { type Runtime } from 'webextension-polyfill';
import { serialize } from '../../bridge/core/protocol/messages';
import type { FromPage, ToPage } from '../../bridge/inspector/link/transport';
import { LOAD_EVENT, markErrorAsRead, NAVIGATED, PAGE_PORT, PANEL_PORT } from '../routing';
import { injectBridge, injectRelay, prepareNewPages } from './injection';

interface Tab {
  readonly panels: Set<Runtime.Port>;
  readonly pages: Map<string, Runtime.Port>;
}

// Open ports are all that this script holds. When the browser stops it, the panel reconnects and finds its pages again.
const tabs = new Map<number, Tab>();

const hasPanel = (): boolean => tabs.size > 0;

function post(port: Runtime.Port | undefined, message: FromPage | string): void {
  try {
    port?.postMessage(message);
  } catch {
    // The port has just closed, and its onDisconnect follows.
  }
}

function onClose(port: Runtime.Port, listener: () => void): void {
  port.onDisconnect.addListener(() => {
    markErrorAsRead(browser.runtime);
    listener();
  });
}

function acceptPanel(port: Runtime.Port, tabId: number): void {
  const tab: Tab = tabs.get(tabId) ?? { panels: new Set(), pages: new Map() };
  tabs.set(tabId, tab);
  tab.panels.add(port);
  // In this order, no page can load between the two.
  void prepareNewPages(hasPanel).then(() => injectRelay(tabId));
  port.onMessage.addListener((message) => {
    if (message === NAVIGATED) return injectRelay(tabId);
    const { source, json } = message as ToPage;
    if (source !== undefined) post(tab.pages.get(source), json);
    // This fails on a page that has no relay yet. One that comes late opens a port.
    else browser.tabs.sendMessage(tabId, json).catch(() => {});
  });
  onClose(port, () => {
    tab.panels.delete(port);
    if (tab.panels.size > 0) return;
    for (const page of tab.pages.values()) page.disconnect();
    tabs.delete(tabId);
    void prepareNewPages(hasPanel);
  });
}

function acceptPage(port: Runtime.Port, source: string): void {
  const tab = tabs.get(port.sender?.tab?.id ?? NaN);
  // The last panel may have been closed while this script was stopped.
  if (!hasPanel()) void prepareNewPages(hasPanel);
  if (!tab) return port.disconnect();
  const tellPanels = (message: FromPage): void => tab.panels.forEach((panel) => post(panel, message));
  tab.pages.set(source, port);
  // A page that only knocked says nothing until it is asked.
  const ask = (): void => post(port, serialize({ type: 'discover' }));
  ask();
  port.onMessage.addListener((message) => {
    const texts = message as string[];
    if (texts.length === 0) ask();
    for (const json of texts) tellPanels({ source, json });
  });
  onClose(port, () => {
    if (tab.pages.get(source) !== port) return;
    tab.pages.delete(source);
    tellPanels({ source });
  });
}

browser.runtime.onConnect.addListener((port) => {
  const isOwnPage = port.sender?.url?.startsWith(browser.runtime.getURL(''));
  if (port.name.startsWith(PAGE_PORT)) acceptPage(port, port.name.slice(PAGE_PORT.length));
  else if (port.name.startsWith(PANEL_PORT) && isOwnPage) acceptPanel(port, Number(port.name.slice(PANEL_PORT.length)));
  else port.disconnect();
});

browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) => {
  if (message === LOAD_EVENT) injectBridge(sender);
  return undefined;
});
