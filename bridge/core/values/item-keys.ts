import { childAt, keysOf, viewOf } from './children';
import { hasFields, kindOf } from './kind';

/** The fields that an app names as the keys of its lists. They are tried before the usual ones. */
export type ItemKeys = readonly string[];

export type ItemId = string | number | bigint;

const USUAL_KEYS = ['id', '_id', 'uuid', 'guid', 'uid', 'ID', 'Id', 'objectID', 'pk', 'key', 'sku', 'slug', 'code'];

/** Further on in an item, such a field names another entity, as `assigneeId` does. */
const LEADING_KEY = /(Id|ID|_id)$/;

/** How many items show whether a field is unique, where reading all would cost more than the change does. */
const SAMPLE = 32;

export function idOf(item: unknown, key: string | undefined): ItemId | undefined {
  if (key === undefined || typeof item !== 'object') return undefined;
  const id = childAt(item, key);
  return typeof id === 'string' || typeof id === 'number' || typeof id === 'bigint' ? id : undefined;
}

/** The fields of an item that could be its key, likeliest first. */
export function* keysOfItem(item: unknown, named: ItemKeys): Generator<string> {
  const fields = viewOf(item);
  const kind = kindOf(fields);
  if (!hasFields(kind)) return;
  for (const key of named) if (idOf(fields, key) !== undefined) yield key;
  for (const key of USUAL_KEYS) if (idOf(fields, key) !== undefined) yield key;
  const [first] = keysOf(fields as object, kind);
  if (typeof first === 'string' && LEADING_KEY.test(first) && idOf(fields, first) !== undefined) yield first;
}

function isUnique(list: readonly unknown[], key: string): boolean {
  const seen = new Set<ItemId>();
  return list.every((item) => {
    const id = idOf(item, key);
    return id === undefined || seen.size < seen.add(id).size;
  });
}

/** The field that tells items apart in each of these versions, or parts, of one list. */
export function findKey(lists: readonly (readonly unknown[])[], named: ItemKeys): string | undefined {
  const tried = new Set<string>();
  for (const item of lists.flatMap((list) => [list[0], list.at(-1)])) {
    for (const key of keysOfItem(item, named)) {
      if (!tried.has(key) && lists.every((list) => isUnique(list, key))) return key;
      tried.add(key);
    }
  }
  return undefined;
}

/** The items around an index, for `findKey`. */
export function sampleOf(list: readonly unknown[], index: number): readonly unknown[] {
  const start = Math.max(0, Math.min(index - SAMPLE / 2, list.length - SAMPLE));
  return list.slice(start, start + SAMPLE);
}

/** The index of the one item with this id; -1 if there is none, or several. */
export function indexOfId(list: readonly unknown[], key: string, id: ItemId): number {
  const hasId = (item: unknown): boolean => idOf(item, key) === id;
  const index = list.findIndex(hasId);
  return index < 0 || index === list.findLastIndex(hasId) ? index : -1;
}
