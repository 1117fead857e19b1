import type { Surroundings } from '../../core/protocol/session';

const MAX_STORED_CHARACTERS = 100_000;

export const describeSurroundings = (): Omit<Surroundings, 'address'> => ({
  origin: location.origin,
  browser: navigator.userAgent,
  viewport: { width: window.innerWidth, height: window.innerHeight },
  locale: navigator.language,
  timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
});

/** As much of the local storage as fits. */
export function readLocalStorage(): Record<string, string> {
  let left = MAX_STORED_CHARACTERS;
  try {
    const items = Object.entries<string>(localStorage).filter(([key]) => !key.startsWith('mcrel:'));
    return Object.fromEntries(
      items.sort(([, a], [, b]) => a.length - b.length).filter(([, text]) => (left -= text.length) >= 0),
    );
  } catch {
    return {};
  }
}
