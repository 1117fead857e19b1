import { pageCauses } from '../causes';
import { prototypeOf, wrapMethod } from './wrap';

/** What an app awaits on its way to a request. axios, for one, first asks the cookie store. */
const METHODS: Readonly<Record<string, readonly string[]>> = {
  CookieStore: ['get', 'getAll'],
  Blob: ['arrayBuffer', 'bytes', 'text'],
  Request: ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'],
  SubtleCrypto: ['decrypt', 'deriveBits', 'deriveKey', 'digest', 'encrypt', 'exportKey', 'importKey', 'sign', 'verify'],
  CacheStorage: ['match', 'open'],
  Cache: ['match'],
};

/**
 * Counts what the browser does in a moment and cannot put off. A jump and a return wait for it to end, so that no code
 * of the present runs in the past, and none of the past in the present. What follows it keeps its cause.
 */
export class BriefWork {
  open: number = 0;

  constructor() {
    const end = (): number => this.open--;
    for (const [name, methods] of Object.entries(METHODS))
      for (const method of methods)
        wrapMethod(prototypeOf(name), method, (call) => {
          const result = call() as Promise<unknown>;
          const cause = pageCauses().current();
          const resume = (): void => (end(), pageCauses().enter(cause));
          this.open++;
          return result.then(
            (value) => (resume(), value),
            (error: unknown) => {
              resume();
              throw error;
            },
          );
        });
    wrapMethod(prototypeOf('IDBDatabase'), 'transaction', (call) => {
      const transaction = call() as IDBTransaction;
      this.open++;
      for (const type of ['complete', 'abort']) transaction.addEventListener(type, end);
      return transaction;
    });
  }
}
