import { serialize } from '../../core/protocol/messages';

/** These fields come before any of the app's values, and parsing a whole chunk would cost the app time. */
const HEAD = /^\{"version":1,"type":"(chunk|bye)","store":"(\w+)"(?:[^[]*?"feed":"(\w+)","index":(\d+))?/;
const HEAD_LENGTH = 200;

/** Follows the feeds on one line, to take what they still hold when there is no time to wait for the viewers. */
export class LastChunks {
  /** For each store, the index of the last chunk of each of its feeds. */
  private readonly stores = new Map<string, Map<string, number>>();
  private chunks = 0;

  noteSent(json: string): void {
    const [, type, store, feed, index] = HEAD.exec(json.slice(0, HEAD_LENGTH)) ?? [];
    if (type === 'bye') this.stores.delete(store!);
    if (feed === undefined) return;
    this.stores.set(store!, (this.stores.get(store!) ?? new Map<string, number>()).set(feed, Number(index)));
    this.chunks++;
  }

  /** Answers in the viewers' place, until no store sends more. */
  drain(tellStores: (json: string) => void): void {
    for (let before = -1; before < this.chunks;) {
      before = this.chunks;
      for (const [store, feeds] of this.stores) {
        for (const [feed, index] of feeds) tellStores(serialize({ type: 'ack', store, feed, index }));
        tellStores(serialize({ type: 'flush', store }));
      }
    }
  }
}
