import { shared } from '../../core/shared';
import { replayed } from './replayed';

interface Clock {
  latest: number;
  /** The latest time that was not given `aside`. */
  ofRow?: number;
  isAside?: boolean | undefined;
  /** Hears each time that is given out. */
  onTick?: ((time: number) => void) | undefined;
}

/** Each copy of the bridge shares it, and so does each frame that can reach the top one. */
const SHARED = /* @__PURE__ */ Symbol.for('mcrel.clock.1');

let clock: Clock | undefined;
let isHeld = false;

function findClock(): Clock {
  const clockOf = (realm: object): Clock => shared(SHARED, () => ({ latest: 0 }), realm);
  try {
    return clockOf(globalThis.top ?? globalThis);
  } catch {
    return clockOf(globalThis);
  }
}

/** Milliseconds since 1970. Strictly increasing, so that the entries of all stores sort into their true order. */
export function nextTime(): number {
  clock ??= findClock();
  if (isHeld && clock.latest > 0) return clock.ofRow ?? clock.latest;
  const earlier = replayed()?.times;
  if (earlier) return earlier.length > 1 ? earlier.shift()! : earlier[0]!;
  const time = (clock.latest = Math.max(Date.now(), clock.latest + 0.001));
  if (!clock.isAside) clock.ofRow = time;
  clock.onTick?.(time);
  return time;
}

/** The times that `run` takes are of no row of the timeline, so `atLastTime` passes over them. */
export function aside<Result>(run: () => Result): Result {
  const outer = (clock ??= findClock()).isAside;
  clock.isAside = true;
  try {
    return run();
  } finally {
    clock.isAside = outer;
  }
}

/** The clock has one listener. */
export function hearTicks(listener: Clock['onTick']): void {
  (clock ??= findClock()).onTick = listener;
}

/** The entries that `run` makes get the time of the page's last entry, and so count as a part of that moment. */
export function atLastTime<Result>(run: () => Result): Result {
  isHeld = true;
  try {
    return run();
  } finally {
    isHeld = false;
  }
}
