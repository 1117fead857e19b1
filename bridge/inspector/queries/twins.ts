import type { Log } from '../../core/log/log';
import { kindOf } from '../../core/values/kind';
import { frameKeyOf } from '../link/frames';
import type { WatchedStore } from '../link/watched-store';

/** The number that the bridge adds to a name that is taken. */
const NUMBER = / \d+$/;

const shapes = new WeakMap<Log, string>();

/** Stores with no name all share one, so their top-level keys must agree too. */
function shapeOf(log: Log): string {
  if (!shapes.has(log)) {
    const state = log.stateAt(log.first);
    shapes.set(
      log,
      kindOf(state) === 'object'
        ? Object.keys(state as object)
            .slice(0, 50)
            .join()
        : kindOf(state),
    );
  }
  return shapes.get(log)!;
}

function lastWriteOf(log: Log): number {
  for (let seq = log.last; seq >= log.first; seq--) {
    const { time, details } = log.at(seq)!;
    if (details?.origin === undefined || details.origin === 'filtered') return time;
  }
  return -Infinity;
}

const startOf = (log: Log): number => log.at(log.first)!.time;

/**
 * StrictMode, Suspense and a remount can each make a store twice, and drop one without a word. This is the twin that
 * the app writes to, if it has not written to `store` since both exist.
 */
export function activeTwin(store: WatchedStore, stores: readonly WatchedStore[]): WatchedStore | undefined {
  const { log, status } = store;
  if (!log || store.presence !== 'live') return undefined;
  const name = status.name.replace(NUMBER, '');
  // Without a store of the plain name, the numbers are the app's own.
  if (!stores.some((other) => other.status.name === name)) return undefined;
  const frame = frameKeyOf(store);
  const namesakes = stores.filter(
    (other) =>
      other.presence === 'live' &&
      other.log &&
      other.key.startsWith(frame) &&
      other.status.name.replace(NUMBER, '') === name,
  );
  if (namesakes.length < 2) return undefined;
  const idleSince = lastWriteOf(log);
  let [active, latest]: [WatchedStore | undefined, number] = [undefined, startOf(log)];
  for (const other of namesakes) {
    if (other === store || startOf(other.log!) <= idleSince) continue;
    const written = lastWriteOf(other.log!);
    if (written > latest && shapeOf(other.log!) === shapeOf(log)) [active, latest] = [other, written];
  }
  return active;
}
