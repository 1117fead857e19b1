import type { Entry, EntryDetails } from '../../core/log/entry';
import type { Note } from '../../core/log/notes';
import type { Layer } from '../../core/protocol/messages';
import { recordsOf } from '../../core/protocol/records';
import { slicesOf, type History } from '../../core/protocol/session';
import { nextTime } from '../page/clock';

export interface Item {
  readonly seq: number;
  readonly time: number;
  readonly label: string | undefined;
  readonly details: EntryDetails | undefined;
  notes: Note[];
  bytes: number;
}

const ITEM_BYTES = 300;

/** The latest entries of a store or a layer. The oldest go as time passes, or to make room. */
export class Queue<Extra = object> {
  bytes: number = 0;
  protected items: (Item & Extra)[] = [];
  private head = 0;
  private count = 0;

  get oldest(): (Item & Extra) | undefined {
    return this.items[this.head];
  }

  get kept(): (Item & Extra)[] {
    return this.items.slice(this.head);
  }

  add(label: string | undefined, details: EntryDetails | undefined, extra: Extra, bytes: number = 0): Item & Extra {
    const item = { seq: this.count++, time: nextTime(), label, details, notes: [], bytes: 0, ...extra };
    this.items.push(item);
    this.charge(item, ITEM_BYTES + bytes);
    return item;
  }

  find(seq: number): (Item & Extra) | undefined {
    const at = this.items.length - (this.count - seq);
    return at >= this.head ? this.items[at] : undefined;
  }

  charge(item: Item, bytes: number): void {
    item.bytes += bytes;
    this.bytes += bytes;
  }

  dropOldest(): Item & Extra {
    const item = this.items[this.head]!;
    this.bytes -= item.bytes;
    // At once, since it may hold a whole state.
    this.items[this.head++] = undefined as never;
    if (this.head * 2 > this.items.length) [this.items, this.head] = [this.kept, 0];
    return item;
  }
}

export const toEntry = ({ seq, time, label, details }: Item, changes: Entry['changes'] = []): Entry => ({
  seq,
  time,
  label,
  changes,
  details,
});

/** For a layer, whose state no entry changes. */
export function layerHistory(layer: Layer, name: string, state: object, items: readonly Item[]): History[] {
  const notes = items.flatMap((item) => item.notes);
  const slices = (): ReturnType<History['slices']> =>
    slicesOf(
      recordsOf(
        state,
        items.map((item) => toEntry(item)),
        [],
        notes,
      ),
    );
  return items.length > 0 ? [{ header: { layer, frame: null, name, kind: 'generic', start: 0 }, slices }] : [];
}
