// The controls that open the dev server's panel, in the page or in a tab, and that size it.
import { DEV_SERVER_PATH } from '../../core/protocol/dev-server';
import { asOwnWork } from '../../core/runtime';
import { loadForTab, saveForTab } from './own-storage';
import { USER_EVENTS } from './user-input';

interface Layout {
  readonly isOpen: boolean;
  /** The panel's share of the window's height, in percent. */
  readonly share: number;
}

const SHARES = { least: 10, usual: 40, most: 90, step: 5 };
const STYLES = `:host { all: initial; display: block; height: var(--height) }
  div, hr { position: fixed; bottom: var(--height); z-index: 2147483647; color-scheme: light dark }
  div { left: 50%; translate: -50% } button { padding: 0 8px; font: 12px/16px system-ui, sans-serif }
  hr { left: 0; width: 100%; height: 7px; margin: 0 0 -3px; border: 0; cursor: ns-resize; touch-action: none }
  hr:hover, hr:focus-visible { background: #0b57d080; outline: 0 }`;
const FRAME =
  'all: initial; position: fixed; left: 0; bottom: 0; width: 100%; border-top: 1px solid #888; z-index: 2147483646';

function loadLayout(): Layout {
  const usual = { isOpen: false, share: SHARES.usual };
  try {
    return { ...usual, ...(loadForTab('dock') as Partial<Layout> | null) };
  } catch {
    return usual;
  }
}

/** Returns the function that handles the events of `host`. */
function build(host: HTMLElement): (event: Event) => void {
  const frame = Object.assign(document.createElement('iframe'), { title: 'Mcrel panel', src: DEV_SERVER_PATH });
  frame.style.cssText = FRAME;
  frame.dataset.mcrelPanel = '';
  const control = (tag: string, textContent: string, ariaLabel: string): HTMLElement =>
    Object.assign(document.createElement(tag), { textContent, ariaLabel, title: ariaLabel, tabIndex: 0 });
  const toggle = control('button', 'Mcrel', 'Mcrel panel');
  const detach = control('button', '↗', 'Open the Mcrel panel in a tab');
  const edge = control('hr', '', 'Resize the Mcrel panel');
  let layout = loadLayout();

  function arrange(change: Partial<Layout>): void {
    const { isOpen, share } = { ...layout, ...change };
    layout = { isOpen, share: Math.max(SHARES.least, Math.min(share, SHARES.most)) };
    frame.style.height = `${layout.share}vh`;
    host.style.setProperty('--height', isOpen ? frame.style.height : '0');
    toggle.ariaExpanded = String(isOpen);
    edge.hidden = !isOpen;
    edge.ariaValueNow = String(Math.round(layout.share));
    if (!isOpen) frame.remove();
    else if (!frame.isConnected) host.after(frame);
    try {
      saveForTab('dock', '', isOpen ? layout : undefined);
    } catch {
      // It is then closed after a reload.
    }
  }

  function resize(event: Event): void {
    const { type, pointerId, clientY, key } = event as PointerEvent & KeyboardEvent;
    if (type === 'pointerdown') edge.setPointerCapture(pointerId);
    if (type === 'pointermove' && edge.hasPointerCapture(pointerId))
      arrange({ share: 100 * (1 - clientY / window.innerHeight) });
    if (type !== 'keydown' || !/^Arrow(Up|Down)$/.test(key)) return;
    event.preventDefault();
    arrange({ share: layout.share + (key === 'ArrowUp' ? SHARES.step : -SHARES.step) });
  }

  const root = host.attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [new CSSStyleSheet()];
  root.adoptedStyleSheets[0]!.replaceSync(STYLES);
  root.append(edge);
  root.appendChild(document.createElement('div')).append(toggle, detach);
  document.documentElement.append(host);
  arrange({});

  return (event) => {
    const [target] = event.composedPath();
    if (target === edge) resize(event);
    if (event.type !== 'click') return;
    if (target === toggle) arrange({ isOpen: !layout.isOpen });
    if (target !== detach) return;
    arrange({ isOpen: false });
    asOwnWork(() => window.open(DEV_SERVER_PATH, 'mcrel'));
  };
}

/** It lies after the body, where it makes room to scroll the page's end into view. Call it before the app's scripts. */
export function addDock(): void {
  if (window !== window.top) return;
  const host = document.createElement('mcrel-dock');
  let handle: ((event: Event) => void) | undefined;
  // A dialog or a menu of the app would close on a press outside it, or on losing the focus.
  function intercept(event: Event): void {
    if (event.target !== host) return;
    event.stopImmediatePropagation();
    if (event.type === 'mousedown') event.preventDefault();
    handle?.(event);
  }
  for (const type of [...USER_EVENTS, 'pointermove']) window.addEventListener(type, intercept, true);
  document.addEventListener('DOMContentLoaded', () => (handle = build(host)));
}
