import type { Pause } from '../pause/pause';
import { prototypeOf, wrapMethod, type Method } from './wrap';

/** Keeps the past from writing to IndexedDB. */
export function wrapIndexedDb(pause: Pause): void {
  /** A read stands in for the write, so that the request and its transaction succeed. */
  function withhold(store: IDBObjectStore, method: string, args: unknown[]): IDBRequest {
    const { name, keyPath, transaction } = store;
    const { db } = transaction;
    const copies = args.map((arg) => (arg instanceof IDBKeyRange ? arg : structuredClone(arg)));
    const request = store.getKey(0);
    const isStoring = method === 'put' || method === 'add';
    const key: unknown = args[1] ?? (typeof keyPath === 'string' ? Object(args[0])[keyPath] : undefined);
    Object.defineProperty(request, 'result', { value: isStoring ? key : undefined });
    pause.withhold({
      label: `IndexedDB ${method} in ${db.name}/${name}`,
      send() {
        const again = db.transaction(name, 'readwrite').objectStore(name);
        Reflect.apply(Reflect.get(again, method) as Method, again, copies);
      },
    });
    return request;
  }

  // An upgrade only lays the database out, and a write in a read-only transaction must throw.
  const isBlocked = ({ transaction }: IDBObjectStore): boolean => pause.blocks && transaction.mode === 'readwrite';
  for (const method of ['put', 'add', 'delete', 'clear'])
    wrapMethod<IDBObjectStore>(prototypeOf('IDBObjectStore'), method, (call, args, store) =>
      isBlocked(store) ? withhold(store, method, args) : call(),
    );
  for (const method of ['update', 'delete'])
    wrapMethod<IDBCursor>(prototypeOf('IDBCursor'), method, (call, [value], { source, primaryKey }) => {
      const store = source instanceof IDBIndex ? source.objectStore : source;
      if (!isBlocked(store)) return call();
      if (method === 'delete') return withhold(store, method, [primaryKey]);
      return withhold(store, 'put', store.keyPath === null ? [value, primaryKey] : [value]);
    });
  wrapMethod(prototypeOf('IDBFactory'), 'deleteDatabase', (call, [name]) => {
    if (!pause.blocks) return call();
    pause.withhold({ label: `IndexedDB deleteDatabase ${String(name)}`, send: () => void call() });
    // Deleting one that does not exist succeeds, and changes nothing.
    return call(['mcrel:none']);
  });
}
