import { asOwnWork, isPage } from '../../core/runtime';

/** The switches that outlast a reload. They live in the tab's session storage, to apply before any panel answers. */
export interface Settings {
  readonly paused: boolean;
  readonly trace: boolean;
  readonly persist: boolean;
}

const SETTINGS_VERSION = 1;

/** Same-origin frames share one session storage, so a frame's key includes its path. */
export function storageKey(purpose: 'settings' | 'state' | 'watched', storeName: string): string {
  return `mcrel:${purpose}:${window.top === window ? '' : window.location.pathname}:${storeName}`;
}

export function loadSettings(storeName: string): Settings {
  let saved: Partial<Record<keyof Settings, unknown>> | null = null;
  try {
    if (isPage())
      saved = JSON.parse(sessionStorage.getItem(storageKey('settings', storeName)) ?? 'null') as typeof saved;
  } catch {
    // A sandboxed frame has no storage, and so starts with every switch off.
  }
  const isOn = (key: keyof Settings): boolean => saved?.[key] === true;
  return { paused: isOn('paused'), trace: isOn('trace'), persist: isOn('persist') };
}

export function saveSettings(storeName: string, settings: Settings): void {
  if (!isPage()) return;
  const key = storageKey('settings', storeName);
  try {
    if (!Object.values(settings).includes(true)) asOwnWork(() => sessionStorage.removeItem(key));
    else asOwnWork(() => sessionStorage.setItem(key, JSON.stringify({ version: SETTINGS_VERSION, ...settings })));
  } catch {
    // The switches still hold until the page is left.
  }
}
