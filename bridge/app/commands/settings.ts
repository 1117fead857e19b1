import { isPage } from '../../core/runtime';
import { loadForTab, saveForTab } from '../page/own-storage';

/** The switches that outlast a reload. They live in the tab's session storage, to apply before any panel answers. */
export interface Settings {
  readonly paused: boolean;
  readonly trace: boolean;
  readonly persist: boolean;
}

const SETTINGS_VERSION = 1;

export function loadSettings(storeName: string): Settings {
  let saved: Partial<Record<keyof Settings, unknown>> | null = null;
  try {
    if (isPage()) saved = loadForTab('settings', storeName) as typeof saved;
  } catch {
    // A sandboxed frame has no storage, and so starts with every switch off.
  }
  const isOn = (key: keyof Settings): boolean => saved?.[key] === true;
  return { paused: isOn('paused'), trace: isOn('trace'), persist: isOn('persist') };
}

export function saveSettings(storeName: string, settings: Settings): void {
  if (!isPage()) return;
  const isAnyOn = Object.values(settings).includes(true);
  try {
    saveForTab('settings', storeName, isAnyOn ? { version: SETTINGS_VERSION, ...settings } : undefined);
  } catch {
    // The switches still hold until the page is left.
  }
}
