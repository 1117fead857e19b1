import { asOwnWork, isOwnWork } from '../../../core/runtime';
import type { Pause } from '../pause/pause';
import { wrapAccessor, wrapMethod } from './wrap';

/** Texts by storage and key. Null stands for no item. */
export type StoredTexts = Map<Storage, Map<string, string | null>>;

function itemsOf(texts: StoredTexts, storage: Storage): Map<string, string | null> {
  if (!texts.has(storage)) texts.set(storage, new Map());
  return texts.get(storage)!;
}

function save(texts: StoredTexts): void {
  for (const [storage, items] of texts)
    for (const [key, text] of items)
      if (text === null) storage.removeItem(key);
      else storage.setItem(key, text);
}

/** What the past writes to localStorage and sessionStorage is seen by this page alone. */
export class WebStorage {
  /** For each branch that can be undone, what the items that this page has written since held before. */
  readonly journals: Set<StoredTexts> = new Set();
  private readonly pause: Pause;
  private readonly unsaved: StoredTexts = new Map();
  private readonly views = new Map<Storage, Storage>();

  constructor(pause: Pause) {
    this.pause = pause;
    const { prototype } = Storage;
    wrapMethod<Storage>(prototype, 'getItem', (call, [key], storage) => {
      const text = this.unsavedIn(storage)?.get(String(key));
      return text === undefined ? call() : text;
    });
    wrapMethod<Storage>(prototype, 'setItem', (call, [key, text], storage) =>
      this.write(call, storage, () => [key], text),
    );
    wrapMethod<Storage>(prototype, 'removeItem', (call, [key], storage) => this.write(call, storage, () => [key]));
    wrapMethod<Storage>(prototype, 'clear', (call, _, storage) =>
      this.write(call, storage, () => this.keysOf(storage)),
    );
    wrapMethod<Storage>(prototype, 'key', (call, [index], storage) =>
      this.unsavedIn(storage) ? (this.keysOf(storage)[Number(index)] ?? null) : call(),
    );
    wrapAccessor<Storage>(prototype, 'length', 'get', (call, _, storage) =>
      this.unsavedIn(storage) ? this.keysOf(storage).length : call(),
    );
    for (const name of ['localStorage', 'sessionStorage'])
      wrapAccessor(window, name, 'get', (call) => {
        const storage = call() as Storage | null;
        return storage && pause.blocks ? this.viewOf(storage) : storage;
      });
  }

  get unsavedKeys(): string[] {
    return [...this.unsaved].flatMap(([storage, items]) =>
      [...items].filter(([key, text]) => text !== asOwnWork(() => storage.getItem(key))).map(([key]) => key),
    );
  }

  /** Call once the page is live. */
  finish(isBranch: boolean): void {
    const texts = new Map(this.unsaved);
    this.unsaved.clear();
    if (isBranch) this.saveOrReport(texts);
  }

  /** Puts back what was stored before a branch. */
  undo(journal: StoredTexts): void {
    this.journals.delete(journal);
    asOwnWork(() => this.saveOrReport(journal));
  }

  private saveOrReport(texts: StoredTexts): void {
    try {
      save(texts);
    } catch {
      this.pause.report('Not all could be saved: the storage is full.');
    }
  }

  private unsavedIn(storage: Storage): Map<string, string | null> | undefined {
    return this.unsaved.size > 0 && this.pause.blocks ? this.unsaved.get(storage) : undefined;
  }

  private keysOf(storage: Storage): string[] {
    const items = this.unsavedIn(storage);
    return [...new Set([...Object.keys(storage), ...(items?.keys() ?? [])])].filter((key) => items?.get(key) !== null);
  }

  private write(call: () => unknown, storage: Storage, keys: () => unknown[], ...text: [unknown?]): unknown {
    const { pause, journals } = this;
    if (pause.blocks) {
      if (pause.phase === 'live') return;
      for (const key of keys())
        itemsOf(this.unsaved, storage).set(String(key), text.length > 0 ? String(text[0]) : null);
      return pause.onChange();
    }
    for (const journal of isOwnWork() ? [] : journals) {
      const before = itemsOf(journal, storage);
      for (const key of keys().map(String)) if (!before.has(key)) before.set(key, storage.getItem(key));
    }
    return call();
  }

  /** `localStorage.key = text` calls no method, so a paused page gets a stand-in that does. */
  private viewOf(storage: Storage): Storage {
    const isItem = (key: string | symbol): key is string => typeof key === 'string' && !(key in Storage.prototype);
    const has = (key: string | symbol): key is string => isItem(key) && storage.getItem(key) !== null;
    const view =
      this.views.get(storage) ??
      new Proxy(Object.create(Storage.prototype) as Storage, {
        get(_, key) {
          const value: unknown = isItem(key) ? (storage.getItem(key) ?? undefined) : Reflect.get(storage, key);
          return typeof value === 'function' && key !== 'constructor' ? value.bind(storage) : value;
        },
        set: (_, key, text) => (storage.setItem(String(key), text as string), true),
        deleteProperty: (_, key) => (storage.removeItem(String(key)), true),
        has: (_, key) => has(key) || key in Storage.prototype,
        ownKeys: () => this.keysOf(storage),
        getOwnPropertyDescriptor: (_, key) =>
          has(key) ? { value: storage.getItem(key), enumerable: true, writable: true, configurable: true } : undefined,
      });
    this.views.set(storage, view);
    return view;
  }
}
