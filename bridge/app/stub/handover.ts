// How the extension's two page scripts meet. They are of one build, so this is no released format.
import type { OwnAdapter } from '../adapters/own-adapter';
import type { Circumstances } from '../page/replayed';
import type { EventLog, EventRecorder } from '../recording/events/event-recorder';
import type { ClientConnection } from '../redux-api/connect';
import type { ApiServer } from '../redux-api/globals';
import type { ReduxOptions } from '../redux-api/options';

/** What the stub waits for. */
export interface Bridge extends ApiServer {
  /** They hold until the next call, so also for the microtasks that a call queues. */
  setCircumstances(circumstances: Circumstances | undefined): void;
  openLayers(recorderFor: (log: EventLog) => EventRecorder): void;
  openStore(adapter: OwnAdapter, options: ReduxOptions): void;
  /** `readBack` may answer in the client's place, with one state or none. */
  readonly connect: (
    options?: ReduxOptions | null,
    readBack?: () => readonly unknown[] | undefined,
  ) => ClientConnection;
}

/** What serves the stores until then. */
export interface Keeper extends Omit<ApiServer, 'announceRival'> {
  handOver(bridge: Bridge): Promise<void>;
}

/** Under this global, the stub waits with a function that takes the bridge. */
export const STUB: unique symbol = /* @__PURE__ */ Symbol.for('mcrel.stub');

export type TakeBridge = (bridge: Bridge) => void;
