import type { Adapter } from './adapter';
import { OWN, type Host, type OwnAdapter, type Report } from './own-adapter';

interface Known extends Partial<Adapter> {
  getState?(): unknown;
  subscribePatches?(report: Report): () => void;
  getQueryCache?(): {
    getAll(): { readonly queryHash: string; readonly state: unknown }[];
    subscribe(
      report: (event: { readonly type: string; readonly action?: { readonly type: string } }) => void,
    ): () => void;
  };
}

const NEVER_AWAY: Host = {
  admit: () => true,
  isAway: () => false,
  isPaused: () => false,
  isAnswering: () => false,
  hiddenPresent: () => undefined,
  recordFailure() {},
  restart() {},
  notify() {},
};

/** Reads and hears whatever `connectDevtools` takes, by its public members, and can change none of it. */
export function watchOnly(source: object): { read(): unknown; subscribe(report: Report): () => void } | undefined {
  const known = Object(source) as Known;
  if (known.getQueryCache) {
    const cache = known.getQueryCache();
    const read = (): unknown => Object.fromEntries(cache.getAll().map(({ queryHash, state }) => [queryHash, state]));
    // The events of observers change no query.
    const subscribe = (report: Report): (() => void) =>
      cache.subscribe(
        ({ type, action }) => type.startsWith('observer') || report({ label: `query ${action?.type ?? type}` }),
      );
    return { read, subscribe };
  }
  if (typeof known.subscribe !== 'function') return undefined;
  if (known.getState) {
    const subscribe = (report: Report): (() => void) =>
      known.subscribePatches?.(report) ?? known.subscribe!(() => report());
    return { read: () => known.getState!(), subscribe };
  }
  if (typeof known.read !== 'function') return undefined;
  const subscribe = (report: Report): (() => void) =>
    OWN in known
      ? (known as OwnAdapter).subscribe(report, NEVER_AWAY)
      : known.subscribe!((change) => report({ label: change?.label, action: change?.action }));
  return { read: () => known.read!(), subscribe };
}
