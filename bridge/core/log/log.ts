import { invertPatch } from '../../../store/core/patch';
import { PatchWriter } from '../../../store/core/patch-writer';
import { childAt, sizeOf } from '../values/children';
import type { ItemKeys } from '../values/item-keys';
import { isContainer, kindOf } from '../values/kind';
import { passOriginOn } from '../values/origins';
import type { Entry } from './entry';

interface Checkpoint {
  readonly seq: number;
  readonly state: unknown;
  readonly distance: number;
}

/** Distances count changes, since one entry can hold any number of them. */
const MIN_CHECKPOINT_DISTANCE = 2_000;
/** A checkpoint keeps its own copy of each changed collection. This many slots of it are charged to one change. */
const SLOTS_PER_CHANGE = 100;
const SAMPLED_ENTRIES = 32;

/** An append-only series of entries, and the state at any of them. The page and the panel each keep one. */
export class Log {
  /** The oldest kept entry. The state before it can still be computed. */
  first: number;
  readonly itemKeys: ItemKeys;
  /** The latest state that has been worked out, and how many entries came after it. */
  private known: unknown;
  private unapplied = 0;
  private entries: (Entry | undefined)[] = [];
  /** For each entry, how far it is from the start of the log. */
  private distances: number[] = [];
  private distance = 0;
  private offset: number;
  private checkpoints: Checkpoint[] = [];
  private checkpointDue = MIN_CHECKPOINT_DISTANCE;
  private latestLookup: Checkpoint | undefined;

  constructor(base: unknown, first: number, itemKeys: ItemKeys = []) {
    this.known = base;
    this.itemKeys = itemKeys;
    this.first = first;
    // `base` is no checkpoint: some libraries go on changing the first state that they gave.
    this.offset = first;
  }

  /** The state after the last entry. */
  get head(): unknown {
    if (this.unapplied > 0) this.known = this.walk(this.known, this.last - this.unapplied, this.last);
    this.unapplied = 0;
    return this.known;
  }

  get last(): number {
    return this.offset + this.entries.length - 1;
  }

  get size(): number {
    return this.last - this.first + 1;
  }

  at(seq: number): Entry | undefined {
    return this.entries[seq - this.offset];
  }

  /** Adds an entry. Call `settle` or `settleLater` before the next look-up. */
  push(entry: Entry): void {
    this.entries.push(entry);
    this.distances.push((this.distance += entry.changes.length || 1));
  }

  /** If it keeps `head` as a checkpoint, it returns the one before. */
  settle(head: unknown): { readonly state: unknown } | undefined {
    this.known = head;
    this.unapplied = 0;
    return this.keepCheckpointIfDue();
  }

  /** The same where the resulting state is not at hand. It is worked out once it is needed. */
  settleLater(): { readonly state: unknown } | undefined {
    this.unapplied++;
    return this.keepCheckpointIfDue();
  }

  private keepCheckpointIfDue(): Checkpoint | undefined {
    if (this.distance < this.checkpointDue) return undefined;
    const before = this.checkpoints.at(-1);
    const since = before?.distance ?? this.distanceOf(this.first - 1);
    this.checkpointDue = this.distance + MIN_CHECKPOINT_DISTANCE;
    if (this.distance - since < this.copiedSlots() / SLOTS_PER_CHANGE) return undefined;
    this.keepCheckpoint();
    return before;
  }

  dropBefore(seq: number): void {
    if (seq > this.last - this.unapplied + 1) this.settle(this.head);
    for (; this.first < seq && this.first < this.last; this.first++) this.entries[this.first - this.offset] = undefined;
    while (this.checkpoints.length > 0 && this.checkpoints[0]!.seq < this.first - 1) this.checkpoints.shift();
    if (this.latestLookup && this.latestLookup.seq < this.first) this.latestLookup = undefined;
    const dropped = this.first - this.offset;
    if (dropped > 1_024 && dropped * 2 > this.entries.length) {
      this.entries = this.entries.slice(dropped);
      this.distances = this.distances.slice(dropped);
      this.offset = this.first;
    }
  }

  /** Walks forwards or backwards from the nearest known state. `seq` may be `first - 1`. */
  stateAt(seq: number): unknown {
    if (!Number.isInteger(seq) || seq < this.first - 1 || seq > this.last) {
      throw new RangeError(`Entry #${seq} is not in the history, which holds #${this.first} to #${this.last}`);
    }
    const distance = this.distanceOf(seq);
    let nearest: Checkpoint = { seq: this.last, state: this.head, distance: this.distance };
    for (const known of [...this.checkpoints, this.latestLookup]) {
      if (known && Math.abs(known.distance - distance) < Math.abs(nearest.distance - distance)) nearest = known;
    }
    if (nearest.seq === seq) return nearest.state;
    this.latestLookup = { seq, state: this.walk(nearest.state, nearest.seq, seq), distance };
    return this.latestLookup.state;
  }

  /** The states of two entries. They share whatever did not change between them, which two look-ups may not. */
  statesAt(earlier: number, later: number): [earlier: unknown, later: unknown] {
    const state = this.stateAt(later);
    return [this.walk(state, later, earlier), state];
  }

  private walk(state: unknown, from: number, to: number): unknown {
    const writer = new PatchWriter(state, passOriginOn);
    for (let at = from + 1; at <= to; at++) for (const change of this.at(at)!.changes) writer.apply(change);
    for (let at = from; at > to; at--) {
      const { changes } = this.at(at)!;
      for (let index = changes.length - 1; index >= 0; index--) writer.apply(invertPatch(changes[index]!));
    }
    return writer.finish();
  }

  private distanceOf(seq: number): number {
    if (seq >= this.first) return this.distances[seq - this.offset]!;
    return this.size > 0 ? this.distanceOf(this.first) - (this.at(this.first)!.changes.length || 1) : this.distance;
  }

  private keepCheckpoint(): void {
    this.checkpoints.push({ seq: this.last, state: this.head, distance: this.distance });
  }

  /** The size of the collections that recent entries changed. */
  private copiedSlots(): number {
    const counted = new Set<unknown>();
    let slots = 0;
    for (let seq = Math.max(this.first, this.last - SAMPLED_ENTRIES); seq <= this.last; seq++) {
      let container = this.head;
      for (const segment of this.at(seq)!.changes[0]?.path ?? []) {
        const kind = kindOf(container);
        if (!isContainer(kind)) break;
        // A keyed slot holds a key, a value and hash-table overhead.
        if (!counted.has(container)) slots += sizeOf(container as object, kind) * (kind === 'array' ? 1 : 5);
        counted.add(container);
        container = childAt(container, segment);
      }
    }
    return slots;
  }
}
