import { ABSENT, childOf } from '../../values/children';
import { kindOf } from '../../values/kind';

type Fields = Record<string, unknown>;

interface Item {
  readonly storage: Storage;
  readonly key: string;
  readonly text: string;
}

/** Every item of Web Storage that has the form in which zustand's `persist` writes, by storage and key. */
function findItems(): Map<string, Item> {
  const items = new Map<string, Item>();
  for (const name of ['localStorage', 'sessionStorage'] as const) {
    try {
      const storage = window[name];
      for (let index = 0; index < storage.length; index++) {
        const key = storage.key(index)!;
        const text = storage.getItem(key)!;
        if (text.startsWith('{"state":{')) items.set(`${name} ${key}`, { storage, key, text });
      }
    } catch {
      // A sandboxed frame has no storage.
    }
  }
  return items;
}

function holds(state: unknown, saved: Fields): boolean {
  const keys = Object.keys(saved);
  if (kindOf(state) !== 'object' || keys.length === 0) return false;
  return keys.every((key) => JSON.stringify((state as Fields)[key]) === JSON.stringify(saved[key]));
}

/**
 * `persist` saves whatever the store holds after a write, which during a visit is the past, and no message makes it
 * save again. So an item that has changed to hold fields of the shown state gets those fields of the present.
 */
export class PersistedItems {
  private seen = new Map<string, Item>();
  /** The items known to be this connection's, and which of its stores each belongs to. */
  private readonly owners = new Map<string, string | null>();

  startWatching(): void {
    this.seen = findItems();
  }

  rewrite(present: unknown, held: unknown, isShared: boolean): void {
    const storeIn = (state: unknown, owner: string | null): unknown =>
      owner === null ? state : childOf(state, kindOf(state), owner);
    const items = findItems();
    for (const [id, item] of items) {
      const hasChanged = this.seen.get(id)?.text !== item.text;
      if (!hasChanged && !this.owners.has(id)) continue;
      const saved = JSON.parse(item.text) as { state: Fields };
      if (hasChanged) {
        const owner = [null, ...(isShared ? Object.keys(held as object) : [])].find((key) =>
          holds(storeIn(held, key), saved.state),
        );
        if (owner === undefined) this.owners.delete(id);
        else this.owners.set(id, owner);
      }
      const owner = this.owners.get(id);
      const now = owner === undefined ? ABSENT : storeIn(present, owner);
      if (kindOf(now) !== 'object') continue;
      const state = Object.fromEntries(Object.keys(saved.state).map((key) => [key, (now as Fields)[key]]));
      const text = JSON.stringify({ ...saved, state });
      if (text !== item.text) item.storage.setItem(item.key, text);
      items.set(id, { ...item, text });
    }
    this.seen = items;
  }
}
