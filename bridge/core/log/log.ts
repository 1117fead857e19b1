import { invertPatch } from '../../../store/core/patch';
import { PatchWriter } from '../../../store/core/patch-writer';
import { childAt, sizeOf } from '../values/children';
import { isContainer, kindOf } from '../values/kind';
import type { Entry } from './entry';

interface Checkpoint {
  readonly seq: number;
  readonly state: unknown;
}

const MIN_CHECKPOINT_DISTANCE = 2_000;
/** A checkpoint keeps its own copy of each changed collection. This many slots of it are charged to one entry. */
const SLOTS_PER_ENTRY = 100;
const SAMPLED_ENTRIES = 32;

/** An append-only series of entries, and the state at any of them. The page and the panel each keep one. */
export class Log {
  /** The state after the last entry. */
  head: unknown;
  /** The oldest kept entry. The state before it can still be computed. */
  first: number;
  private entries: (Entry | undefined)[] = [];
  private offset: number;
  private checkpoints: Checkpoint[] = [];
  private checkpointDue: number;
  private latestLookup: Checkpoint | undefined;

  constructor(base: unknown, first: number) {
    this.head = base;
    this.first = first;
    this.offset = first;
    this.checkpointDue = first + MIN_CHECKPOINT_DISTANCE;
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

  /** Adds an entry. Call `settle` with the resulting state before the next look-up. */
  push(entry: Entry): void {
    this.entries.push(entry);
  }

  settle(head: unknown): void {
    this.head = head;
    const { last } = this;
    if (last < this.checkpointDue) return;
    const due = (this.checkpoints.at(-1)?.seq ?? this.first) + this.copiedSlots() / SLOTS_PER_ENTRY;
    if (last >= due) this.checkpoints.push({ seq: last, state: head });
    this.checkpointDue = last + MIN_CHECKPOINT_DISTANCE;
  }

  dropBefore(seq: number): void {
    for (; this.first < seq && this.first < this.last; this.first++) this.entries[this.first - this.offset] = undefined;
    while (this.checkpoints.length > 0 && this.checkpoints[0]!.seq < this.first) this.checkpoints.shift();
    if (this.latestLookup && this.latestLookup.seq < this.first) this.latestLookup = undefined;
    const dropped = this.first - this.offset;
    if (dropped > 1_024 && dropped * 2 > this.entries.length) {
      this.entries = this.entries.slice(dropped);
      this.offset = this.first;
    }
  }

  /** Walks forwards or backwards from the nearest known state. `seq` may be `first - 1`. */
  stateAt(seq: number): unknown {
    if (!Number.isInteger(seq) || seq < this.first - 1 || seq > this.last) {
      throw new RangeError(`Entry #${seq} is not in the history, which holds #${this.first} to #${this.last}`);
    }
    let nearest: Checkpoint = { seq: this.last, state: this.head };
    for (const known of [...this.checkpoints, this.latestLookup]) {
      if (known && Math.abs(known.seq - seq) < Math.abs(nearest.seq - seq)) nearest = known;
    }
    if (nearest.seq === seq) return nearest.state;
    const writer = new PatchWriter(nearest.state);
    for (let at = nearest.seq + 1; at <= seq; at++) for (const change of this.at(at)!.changes) writer.apply(change);
    for (let at = nearest.seq; at > seq; at--) {
      const { changes } = this.at(at)!;
      for (let index = changes.length - 1; index >= 0; index--) writer.apply(invertPatch(changes[index]!));
    }
    this.latestLookup = { seq, state: writer.finish() };
    return this.latestLookup.state;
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
