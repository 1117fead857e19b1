import type { Pause } from '../pause/pause';
import { bytesOf } from '../pause/waiting';
import { copyOf } from './wrap';

const EVENTS = ['storage', 'message', 'online', 'offline'];

/** Holds what other tabs and frames tell the window. */
export class WindowEvents {
  /** The origins of the frames that are in the past too, and may go on talking to this one. */
  companions: readonly string[] = [];

  constructor(pause: Pause) {
    const hear = (event: Event): void => {
      if (!pause.waiting.isBlocking || !event.isTrusted || event.target !== window) return;
      const { source, origin, data, newValue } = event as MessageEvent & StorageEvent;
      // Messages to itself are how a page schedules work, and how the debugger is reached.
      if (source === window) return;
      if (source && pause.phase !== 'live' && this.companions.includes(origin) && (source as Window).top === top)
        return;
      event.stopImmediatePropagation();
      const run = (): void => void window.dispatchEvent(copyOf(event));
      pause.waiting.add({ kind: 'messages', bytes: bytesOf(data ?? newValue), run });
    };
    for (const type of EVENTS) window.addEventListener(type, hear, true);
  }
}
