import { afterEach, beforeEach, vi } from 'vitest';
import { fromMcrel } from '../app/adapters/mcrel';
import { Connection } from '../app/link/connection';
import { quiet } from '../app/testing/travel';
import { serialize } from '../core/protocol/messages';
import { Hub } from '../inspector/link/hub';

/** A page's stores share their budget and their secrets. */
export const forgetBudget = () => void Reflect.deleteProperty(globalThis, Symbol.for('mcrel.budget.1'));

beforeEach(forgetBudget);

/** For a file that needs Node's own platform objects, and so has no DOM. */
export function stubWindow() {
  beforeEach(() => {
    vi.useFakeTimers();
    const window = new EventTarget();
    vi.stubGlobal('window', Object.assign(window, { top: window }));
    for (const name of ['addEventListener', 'removeEventListener']) vi.stubGlobal(name, window[name].bind(window));
  });
  afterEach(() => void vi.useRealTimers().unstubAllGlobals());
}

/** A real bridge and a real panel model, joined by two queues that the test empties. Needs fake timers. */
export function wire(store, options = {}, adapter = fromMcrel(store)) {
  const toPanel: string[] = [];
  const toPage: string[] = [];
  const posted: string[] = [];
  let deliver;
  const connection = new Connection(adapter, { name: 'test', ...options }, (message) => {
    toPanel.push(serialize(message));
    posted.push(serialize(message));
  });
  const hub = new Hub(
    { send: ({ json }) => toPage.push(json), listen: (listener) => ((deliver = listener), () => {}) },
    'extension',
  );

  /** Passes on one message each way. */
  function step() {
    vi.advanceTimersByTime(85);
    const isBusy = toPanel.length + toPage.length > 0;
    if (toPanel.length > 0) deliver({ source: 'frame', json: toPanel.shift() });
    if (toPage.length > 0) connection.receive(JSON.parse(toPage.shift()!));
    return isBusy;
  }

  function settle() {
    while (step());
  }

  return {
    hub,
    connection,
    posted,
    step,
    settle,
    inject: (json, from = 'frame') => deliver({ source: from, json }),
    get watched() {
      return hub.stores[0];
    },
    /** Loses whatever is on its way, as when the background script stops. */
    reconnect() {
      toPanel.length = toPage.length = 0;
      connection.receive({ type: 'detach', viewer: 'extension' });
      deliver('opened');
    },
    async request(command) {
      const reply = hub.stores[0].request(command);
      reply.catch(() => {});
      settle();
      await quiet();
      settle();
      return reply;
    },
  };
}
