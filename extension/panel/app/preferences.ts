import * as v from 'valibot';

const STORAGE_KEY = 'mcrel:preferences';
const PREFERENCES_VERSION = 1;

/** A field that is missing or malformed falls back by itself, and leaves the others as they were saved. */
const schema = v.object({
  preserveLog: v.fallback(v.boolean(), false),
});

export type Preferences = v.InferOutput<typeof schema>;

export function parsePreferences(json: string | null): Preferences {
  try {
    return v.parse(schema, JSON.parse(json ?? '{}'));
  } catch {
    return v.parse(schema, {});
  }
}

export function loadPreferences(): Preferences {
  try {
    return parsePreferences(localStorage.getItem(STORAGE_KEY));
  } catch {
    // Blocking third-party cookies also blocks a DevTools panel's storage.
    return parsePreferences(null);
  }
}

export function savePreferences(preferences: unknown): void {
  try {
    localStorage.setItem(
      STORAGE_KEY,
      JSON.stringify({ version: PREFERENCES_VERSION, ...(preferences as Preferences) }),
    );
  } catch {
    // They still hold until the panel is closed.
  }
}
