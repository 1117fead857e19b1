import type { PatchPath } from '../../../store/vanilla';
import { ABSENT, childAt, entriesOf, keysOf, segmentFor, viewOf } from '../../core/values/children';
import { deepEqual } from '../../core/values/equal';
import { findKey, idOf, keysOfItem, type ItemKeys } from '../../core/values/item-keys';
import { isContainer, kindOf } from '../../core/values/kind';
import { preview } from '../text/preview';

/** One place as the reply to the newer request found and left it, and then as the reply to the older one did. */
export type Versions<Value = unknown> = readonly [beforeNewer: Value, newer: Value, beforeOlder: Value, older: Value];

const MAX_DEPTH = 30;
const TIME_OF_DAY = /\d:\d\d:\d\d/;

const each = <From, To>(versions: Versions<From>, read: (value: From) => To): Versions<To> =>
  versions.map((value) => read(value)) as unknown as Versions<To>;

/** Flags, counters and times are moved on by whichever reply comes last, and rightly so. */
export function isData(value: unknown): boolean {
  if (typeof value === 'string') return value !== '' && !(value.length < 80 && TIME_OF_DAY.test(value));
  return isContainer(kindOf(value));
}

function itemsOf(value: unknown): readonly unknown[] | undefined {
  const view = viewOf(value);
  return kindOf(view) === 'array' || kindOf(view) === 'set' ? [...(view as Iterable<unknown>)] : undefined;
}

const textOf = (value: unknown): string => (typeof value === 'string' ? value : preview(value, 500, 4));

/** Judges what the reply to an older request did to the writes of the reply to a newer one. */
export class Overlaps {
  private readonly itemKeys: ItemKeys;
  private readonly brought: readonly unknown[];
  private replaced: PatchPath | undefined;
  private hasOwnPlace = false;

  /** `brought` is what the older reply is known to have held: its actions' payloads, and its body. */
  constructor(itemKeys: ItemKeys, brought: readonly unknown[]) {
    this.itemKeys = itemKeys;
    this.brought = brought;
  }

  /** Where it replaced the newer one's data. Nowhere, if it also has a place of its own: then the two only share one. */
  find(states: Versions): PatchPath | undefined {
    this.visit(states, []);
    return this.hasOwnPlace ? undefined : this.replaced;
  }

  private visit(given: Versions, path: PatchPath): void {
    if (this.hasOwnPlace || Object.is(given[2], given[3]) || path.length > MAX_DEPTH) return;
    const versions = each(given, viewOf);
    const [beforeNewer, newer, beforeOlder, older] = versions;
    const kind = kindOf(older);
    if (kind === kindOf(beforeOlder) && isContainer(kind)) {
      if (kind === 'array' || kind === 'set') return this.visitList(versions, path);
      if (path.length === 0 || !this.isAnother(versions)) {
        for (const key of new Set([...keysOf(beforeOlder as object, kind), ...keysOf(older as object, kind)])) {
          const segment = segmentFor(kind, key);
          this.visit(
            each(versions, (value) => childAt(value, segment)),
            [...path, segment],
          );
        }
        return;
      }
    }
    const matters = beforeOlder === ABSENT || isData(beforeOlder) || isData(older);
    if (!matters || deepEqual(beforeOlder, older)) return;
    if (deepEqual(beforeNewer, newer)) this.hasOwnPlace = true;
    else if (deepEqual(newer, beforeOlder)) this.replaced ??= path;
  }

  /** Whether an object was swapped for another: it has another id, or lacks data that the newer reply added. */
  private isAnother([beforeNewer, newer, beforeOlder, older]: Versions): boolean {
    const [id] = keysOfItem(beforeOlder, this.itemKeys);
    if (idOf(beforeOlder, id) !== idOf(older, id)) return true;
    const kind = kindOf(older);
    return keysOf(beforeOlder as object, kind).some((key) => {
      const [first, second, last] = [beforeNewer, newer, older].map((value) => childAt(value, segmentFor(kind, key)));
      return last === ABSENT && first === ABSENT && isData(second);
    });
  }

  private visitList(versions: Versions, path: PatchPath): void {
    if (deepEqual(versions[2], versions[3])) return;
    const lists = each(versions, (value) => itemsOf(value) ?? []);
    const key = findKey(lists, this.itemKeys);
    const nameOf = (item: unknown): string => textOf(idOf(item, key) ?? item);
    const named = each(lists, (list) => new Map(list.map((item) => [nameOf(item), item])));
    const [beforeNewer, newer, beforeOlder, older] = named;
    if (deepEqual(versions[0], versions[1])) return void (this.hasOwnPlace = true);
    const drops = [...newer.keys()].some((name) => !beforeNewer.has(name) && beforeOlder.has(name) && !older.has(name));
    const bringsBack = [...older.keys()].some(
      (name) => beforeNewer.has(name) && !newer.has(name) && !beforeOlder.has(name),
    );
    // A list that only grew or was reordered looks the same whether it was assigned or worked on. The reply tells which.
    const names = [...older.keys()];
    const mayBeAssigned = deepEqual(versions[1], versions[2]) && !deepEqual(names, [...newer.keys()]);
    if (drops || bringsBack || (mayBeAssigned && this.wasBrought(names, key))) return void (this.replaced ??= path);
    for (const [index, item] of lists[3].entries()) {
      const name = nameOf(item);
      if (!beforeOlder.has(name)) continue;
      this.visit(
        each(named, (items) => (items.has(name) ? items.get(name) : ABSENT)),
        [...path, { pierce: index }],
      );
    }
  }

  /** Whether one list in the reply has all these items. The app may keep only a field of each. */
  private wasBrought(names: readonly string[], key: string | undefined): boolean {
    const childrenOf = (value: unknown): unknown[] =>
      isContainer(kindOf(value)) ? Array.from(entriesOf(value as object, kindOf(value)), ([, child]) => child) : [];
    const queue = new Set(this.brought);
    for (const value of queue) {
      const items = itemsOf(value) ?? [];
      const fields = items.length < names.length ? [] : [undefined, key, ...Object.keys(Object(items[0]) as object)];
      const hasAll = (field: string | undefined): boolean => {
        const found = new Set(items.map((item) => textOf(idOf(item, field) ?? item)));
        return names.every((name) => found.has(name));
      };
      if (names.length > 0 && (typeof items[0] === 'object' ? fields : fields.slice(0, 1)).some(hasAll)) return true;
      for (const child of childrenOf(value)) if (typeof child === 'object') queue.add(child);
    }
    return false;
  }
}
