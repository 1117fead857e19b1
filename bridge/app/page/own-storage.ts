// What Mcrel itself keeps in the page's storages. Each of these throws where the browser blocks storage.
import { asOwnWork } from '../../core/runtime';

type Purpose = 'settings' | 'state' | 'watched' | 'unpaused' | 'report' | 'dock';

const PREFERENCE_KEY = 'mcrel:redux-api';

/** Same-origin frames share one session storage, so a frame's key includes its path. */
function keyFor(purpose: Purpose, storeName: string): string {
  return `mcrel:${purpose}:${window.top === window ? '' : window.location.pathname}:${storeName}`;
}

export function loadForTab(purpose: Purpose, storeName: string = ''): unknown {
  return JSON.parse(sessionStorage.getItem(keyFor(purpose, storeName)) ?? 'null');
}

/** `undefined` removes it. */
export function saveForTab(purpose: Purpose, storeName: string, value: object | undefined): void {
  const key = keyFor(purpose, storeName);
  asOwnWork(() => (value ? sessionStorage.setItem(key, JSON.stringify(value)) : sessionStorage.removeItem(key)));
}

/** Who serves the Redux DevTools API on this site. */
export const loadPreference = (): string | null => localStorage.getItem(PREFERENCE_KEY);

export const savePreference = (holder: string): void => asOwnWork(() => localStorage.setItem(PREFERENCE_KEY, holder));

/** Changes when anything in the local storage does. */
export function hashLocalStorage(): number {
  let hash = 0;
  try {
    asOwnWork(() => {
      for (const key of Object.keys(localStorage).sort()) {
        const text = `${key}=${localStorage.getItem(key)};`;
        for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
      }
    });
  } catch {
    // A storage that is blocked never changes.
  }
  return hash;
}
