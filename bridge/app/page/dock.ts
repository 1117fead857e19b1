// The buttons that open the dev server's panel, in the page or in a tab.
import { DEV_SERVER_PATH } from '../../core/protocol/dev-server';
import { asOwnWork } from '../../core/runtime';
import { loadForTab, saveForTab } from './own-storage';

const HEIGHT = 'max(300px, 40vh)';
const STYLES = `:host { all: initial; display: block } :host([open]) { height: ${HEIGHT} }
  div { position: fixed; left: 50%; bottom: 0; translate: -50%; z-index: 2147483646; color-scheme: light dark }
  :host([open]) div { bottom: ${HEIGHT} } button { padding: 0 8px; font: 12px/16px system-ui, sans-serif }`;
const FRAME = `all: initial; position: fixed; left: 0; bottom: 0; width: 100%; height: ${HEIGHT}; border-top: 1px solid #888; z-index: 2147483646`;

function wasOpen(): boolean {
  try {
    return loadForTab('dock') !== null;
  } catch {
    return false;
  }
}

function build(): void {
  const host = document.createElement('mcrel-dock');
  const frame = Object.assign(document.createElement('iframe'), { title: 'Mcrel panel', src: DEV_SERVER_PATH });
  frame.style.cssText = FRAME;
  frame.dataset.mcrelPanel = '';
  const button = (textContent: string, ariaLabel: string, onclick: () => void): HTMLButtonElement =>
    Object.assign(document.createElement('button'), { textContent, ariaLabel, title: ariaLabel, onclick });
  const toggle = button('Mcrel', 'Mcrel panel', () => setOpen(!frame.isConnected));
  const detach = button('↗', 'Open the Mcrel panel in a tab', () => {
    setOpen(false);
    asOwnWork(() => window.open(DEV_SERVER_PATH, 'mcrel'));
  });
  function setOpen(isOpen: boolean): void {
    toggle.ariaExpanded = String(host.toggleAttribute('open', isOpen));
    if (isOpen) host.after(frame);
    else frame.remove();
    try {
      saveForTab('dock', '', isOpen ? {} : undefined);
    } catch {
      // It is then closed after a reload.
    }
  }
  const root = host.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [new CSSStyleSheet()];
  root.adoptedStyleSheets[0]!.replaceSync(STYLES);
  root.appendChild(document.createElement('div')).append(toggle, detach);
  document.documentElement.append(host);
  setOpen(wasOpen());
}

/** It lies after the body, where it makes room to scroll the page's end into view. */
export function addDock(): void {
  if (window === window.top) document.addEventListener('DOMContentLoaded', build);
}
