import { diff } from '../../../core/diff/diff';
import { isPage } from '../../../core/runtime';
import { childOf } from '../../../core/values/children';
import { kindOf } from '../../../core/values/kind';

type Fields = Record<string, unknown>;

interface Item {
  readonly storage: Storage;
  readonly key: string;
  readonly text: string;
}

/** What `persist` saved of a state. */
type Sample = readonly [state: unknown, saved: unknown];

/** The store of a shared connection that an item belongs to, or null for the whole state. */
type Owner = string | null;

/** Besides the latest, the first samples are kept, since they include the present. */
const MAX_SAMPLES = 2;

/** Every item of Web Storage that has the form in which zustand's `persist` writes, by storage and key. */
function findItems(): Map<string, Item> {
  const items = new Map<string, Item>();
  if (!isPage()) return items;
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

const parse = ({ text }: Item): { state: Fields } => JSON.parse(text) as { state: Fields };
const isFields = (value: unknown): value is Fields => kindOf(value) === 'object';
const isWhole = ([state, saved]: Sample): boolean => JSON.stringify(state) === JSON.stringify(saved);
const storeIn = (state: unknown, owner: Owner): unknown =>
  owner === null ? state : childOf(state, kindOf(state), owner);

/** Whether what was saved is the state, or some of its fields. */
function isPicked([state, saved]: Sample): boolean {
  if (!isFields(state) || !isFields(saved)) return isWhole([state, saved]);
  return Object.keys(saved).every((key) => isPicked([state[key], saved[key]]));
}

/** The fields of `state` that the samples show to be saved. */
function pickLike(state: unknown, samples: readonly Sample[]): unknown {
  const objects = samples.filter((sample): sample is [Fields, Fields] => sample.every(isFields));
  if (!isFields(state) || objects.every(isWhole)) return state;
  const keys = new Set(objects.flatMap(([, saved]) => Object.keys(saved)));
  const below = (key: string): Sample[] => objects.map(([whole, saved]) => [whole[key], saved[key]]);
  return Object.fromEntries(Array.from(keys, (key) => [key, pickLike(state[key], below(key))]));
}

/**
 * `persist` saves whatever the store holds after a write, which during a visit is the past, and no message makes it
 * save again. So an item that held fields of the present, and then of the shown state, gets the present's again.
 */
export class PersistedItems {
  private before: { readonly state: unknown; readonly items: Map<string, Item> } | undefined;
  private seen = new Map<string, Item>();
  private readonly owned = new Map<string, { readonly owner: Owner; readonly samples: readonly Sample[] }>();

  /** Call before the store is taken from its present. */
  startWatching(present: unknown): void {
    this.before = { state: present, items: (this.seen = findItems()) };
  }

  /** Returns a notice if an item seems to hold the past, and cannot be rewritten. */
  rewrite(present: unknown, held: unknown, isShared: boolean): string | undefined {
    const owners: Owner[] = [null, ...(isShared ? Object.keys(held as object) : [])];
    const items = findItems();
    let notice: string | undefined;
    for (const [id, item] of items) {
      if (this.seen.get(id)?.text !== item.text && !this.claim(id, parse(item).state, held, owners)) {
        const keys = Object.keys(parse(item).state);
        const isAlike = owners.some((owner) => keys.every((key) => key in Object(storeIn(held, owner))));
        if (isAlike && keys.length > 0 && diff(held, present).length > 0)
          notice = `The stored item "${item.key}" may hold a past state until the app's next write.`;
      }
      const claim = this.owned.get(id);
      if (!claim && this.isLeftBehind(id, item, present, owners))
        notice ??= `The stored item "${item.key}" may keep its earlier state until the app's next write.`;
      const now = claim && storeIn(present, claim.owner);
      if (!isFields(now)) continue;
      const text = JSON.stringify({ ...parse(item), state: pickLike(now, claim!.samples) });
      if (text !== item.text) item.storage.setItem(item.key, text);
      items.set(id, { ...item, text });
    }
    this.seen = items;
    return this.owned.size > 0 ? undefined : notice;
  }

  /** A branch or an edit makes `persist` save nothing. A likeness alone does not prove that the item is this store's. */
  private isLeftBehind(id: string, item: Item, present: unknown, owners: readonly Owner[]): boolean {
    const { before } = this;
    if (before?.items.get(id)?.text !== item.text || before.state === present) return false;
    const saved = parse(item).state;
    return owners.some(
      (owner) => isPicked([storeIn(before.state, owner), saved]) && !isPicked([storeIn(present, owner), saved]),
    );
  }

  private claim(id: string, saved: Fields, held: unknown, owners: readonly Owner[]): boolean {
    const earlier = this.before?.items.get(id);
    const known = this.owned.get(id);
    if (known && isPicked([storeIn(held, known.owner), saved])) {
      this.owned.set(id, {
        ...known,
        samples: [[storeIn(held, known.owner), saved], ...known.samples.slice(-MAX_SAMPLES)],
      });
      return true;
    }
    for (const owner of this.before ? owners : []) {
      const samples: Sample[] = [[storeIn(held, owner), saved]];
      if (earlier) samples.push([storeIn(this.before!.state, owner), parse(earlier).state]);
      if (!samples.every(isPicked) || samples.every(([, fields]) => Object.keys(fields as Fields).length === 0))
        continue;
      this.owned.set(id, { owner, samples });
      return true;
    }
    this.owned.delete(id);
    return false;
  }
}
