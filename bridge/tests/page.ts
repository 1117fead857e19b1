import { vi } from 'vitest';
import { openEventsLayer } from '../app/layers/events';
import { switchboard } from '../app/link/switchboard';
import { pageCauses } from '../app/page/causes';
import { Hub } from '../inspector/link/hub';

/** A panel's model of every store that connects, and of a real layer of events. Needs fake timers. */
export function watchPage() {
  const board = switchboard();
  const [handles, toPanel, toPage] = [[], [], []] as [any[], string[], string[]];
  let deliver;
  board.toDebuggers.clear();
  board.toDebuggers.add((json) => void toPanel.push(json));
  board.onOpen = (handle) => void handles.push(handle);
  const hub = new Hub(
    { send: ({ json }) => toPage.push(json), listen: (listener) => ((deliver = listener), () => {}) },
    'extension',
  );
  hub.wantsLayers = true;
  const events = openEventsLayer();

  async function settle() {
    do {
      for (const json of toPanel.splice(0)) deliver({ source: 'frame', json });
      for (const json of toPage.splice(0)) handles.find(({ id }) => id === JSON.parse(json).store)?.receive(json);
      await vi.advanceTimersByTimeAsync(100);
    } while (toPanel.length + toPage.length > 0);
  }

  /** Starts a request, as the wrappers would. The function that it returns gives the reply to `write`. */
  function request(address, body?) {
    vi.advanceTimersByTime(5);
    const recorded = events.onRequest({ method: body ? 'POST' : 'GET', address: location.origin + address, body })!;
    return async (data, write: (data: any) => unknown = () => {}, trail = {}) => {
      await vi.advanceTimersByTimeAsync(5);
      recorded.end(200);
      recorded.noteBody(() => JSON.stringify(data));
      pageCauses().runFor({ ...recorded.cause(), ...trail }, () => write(structuredClone(data)));
      await vi.advanceTimersByTimeAsync(5);
    };
  }

  return { hub, events, settle, request };
}
