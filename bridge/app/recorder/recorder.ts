import { serialize, type PageMessage, type Viewer } from '../../core/protocol/messages';

const FEED = 'recorder';

/** Asks each store for its history as a panel would, and passes on what they send. It reads none of it. */
export class Recorder {
  /** Set before any store speaks. */
  wantsLayers: boolean = false;
  private readonly viewer: Viewer;
  private readonly send: (json: string) => void;
  private readonly forward: (json: string) => void;
  /** For each store, the last chunk that it sent: -1 before the first, and undefined before it is asked. */
  private readonly stores = new Map<string, number | undefined>();
  private chunks = 0;

  constructor(viewer: Viewer, send: (json: string) => void, forward: (json: string) => void) {
    this.viewer = viewer;
    this.send = send;
    this.forward = forward;
  }

  /** Returns whether the store waits for `answer`. It cannot be answered from inside its own call. */
  hear(json: string): boolean {
    const message = JSON.parse(json) as PageMessage;
    if (message.type === 'api' || message.type === 'found' || (message.type === 'chunk' && message.feed !== FEED))
      return false;
    if (message.type === 'layer' && !this.wantsLayers) return false;
    this.forward(json);
    if (message.type === 'bye') this.stores.delete(message.store);
    if ('status' in message && !this.stores.has(message.store)) this.stores.set(message.store, undefined);
    if (message.type !== 'chunk') return 'status' in message && this.stores.get(message.store) === undefined;
    this.chunks++;
    this.stores.set(message.store, message.index);
    return !message.isLight;
  }

  /** Lets each store go on, and has it send a chunk now if it has one. */
  answer(): void {
    for (const [store, index] of this.stores) {
      if (index === undefined) {
        this.stores.set(store, -1);
        this.send(serialize({ type: 'attach', store, viewer: this.viewer, feed: FEED, next: null }));
      } else {
        this.send(serialize({ type: 'ack', store, feed: FEED, index }));
        this.send(serialize({ type: 'flush', store }));
      }
    }
  }

  /** Takes all that the stores have, before this call returns. */
  drain(): void {
    for (let before = -1; before < this.chunks;) {
      before = this.chunks;
      this.answer();
    }
  }
}
