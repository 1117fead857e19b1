import browser, { type Runtime } from 'webextension-polyfill';
import { serialize } from '../../bridge/core/protocol/messages';
import type { FromPage, ToPage } from '../../bridge/inspector/link/transport';
import { markErrorAsRead, PAGE_PORT, PANEL_PORT } from '../routing';

interface Tab {
  readonly panels: Set<Runtime.Port>;
  readonly pages: Map<string, Runtime.Port>;
}

// Open ports are all that this script holds. When the browser stops it, the panel reconnects and finds its pages again.
const tabs = new Map<number, Tab>();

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
  port.onMessage.addListener((message) => {
    const { source, json } = message as ToPage;
    if (source !== undefined) post(tab.pages.get(source), json);
    // This fails on a page that has no content script, where there is nothing to find.
    else browser.tabs.sendMessage(tabId, json).catch(() => {});
  });
  onClose(port, () => {
    tab.panels.delete(port);
    if (tab.panels.size > 0) return;
    for (const page of tab.pages.values()) page.disconnect();
    tabs.delete(tabId);
  });
}

function acceptPage(port: Runtime.Port, source: string): void {
  const tab = tabs.get(port.sender?.tab?.id ?? NaN);
  if (!tab) return port.disconnect();
  const tellPanels = (message: FromPage): void => tab.panels.forEach((panel) => post(panel, message));
  tab.pages.set(source, port);
  // A page that only knocked says nothing until it is asked.
  post(port, serialize({ type: 'discover' }));
  port.onMessage.addListener((texts) => (texts as string[]).forEach((json) => tellPanels({ source, json })));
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
