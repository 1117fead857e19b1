import * as v from 'valibot';
import { ROW_KINDS } from '../../../bridge/inspector/queries/row-kinds';
import type { DeepReadonly } from '../../../store/vanilla';

const STORAGE_KEY = 'mcrel:preferences';
const PREFERENCES_VERSION = 1;

/** The two edges between the three panes, as shares of the whole. */
const edges = v.pipe(
  v.tuple([v.number(), v.number()]),
  v.check(([first, second]) => first > 0 && first < second && second < 1),
);

/** A kind that a later release has saved is passed over. */
const kinds = v.pipe(
  v.array(v.string()),
  v.transform((names) => ROW_KINDS.filter((kind) => names.includes(kind))),
);

/** A field that is missing or malformed falls back by itself, and leaves the others as they were saved. */
const schema = v.object({
  preserveLog: v.fallback(v.boolean(), false),
  recordsScreen: v.fallback(v.boolean(), true),
  rowEdges: v.fallback(edges, [0.28, 0.62]),
  columnEdges: v.fallback(edges, [0.33, 0.66]),
  /** For the stack beside the screen. */
  besideEdges: v.fallback(edges, [0.42, 0.74]),
  hiddenKinds: v.fallback(kinds, ['console', 'housekeeping']),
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

export function savePreferences(preferences: DeepReadonly<Preferences>): void {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ version: PREFERENCES_VERSION, ...preferences }));
  } catch {
    // They still hold until the panel is closed.
  }
}
