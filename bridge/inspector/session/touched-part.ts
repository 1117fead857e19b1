import { keyOfSegment } from '../../../store/core/patch';
import { PatchWriter } from '../../../store/core/patch-writer';
import type { PatchPath, PathSegment } from '../../../store/vanilla';
import type { Change } from '../../core/diff/diff';
import { childOf, keysOf } from '../../core/values/children';
import { emptyLike, putChild } from '../../core/values/copy';
import { keysOfItem, type ItemKeys } from '../../core/values/item-keys';
import { isContainer, kindOf } from '../../core/values/kind';

/** A value that a change put there. It is kept whole, so paths into it stay as they are. */
const NEW: unique symbol = Symbol('new');

/** A value of the first state, and those of its children that the changes touch. */
class Part {
  readonly value: unknown;
  readonly touched: Map<unknown, Part> = new Map();
  /** For a list, what is at each index now: an index of the first state, or else a part that was put there. */
  slots: (number | Part | typeof NEW)[] | undefined;
  /** For any other container, the keys that have been written to. */
  written: Map<unknown, Part | typeof NEW> = new Map();

  constructor(value: unknown) {
    this.value = value;
  }

  touch(key: unknown): Part {
    if (!this.touched.has(key)) this.touched.set(key, new Part(childOf(this.value, kindOf(this.value), key)));
    return this.touched.get(key)!;
  }

  rewind(): void {
    this.slots = undefined;
    this.written.clear();
    for (const part of this.touched.values()) part.rewind();
  }

  /** An item also keeps its key, so that it can be told which one it is. */
  cut(itemKeys: ItemKeys, isItem: boolean = false): unknown {
    const kind = kindOf(this.value);
    if (!isContainer(kind)) return this.value;
    if (kind === 'array')
      return [...this.touched]
        .sort(([a], [b]) => (a as number) - (b as number))
        .map(([, part]) => part.cut(itemKeys, true));
    const [itemKey] = isItem ? keysOfItem(this.value, itemKeys) : [];
    const result = emptyLike(this.value as object, kind);
    for (const key of keysOf(this.value as object, kind)) {
      if (this.touched.has(key) || (key === itemKey && key !== undefined))
        putChild(result, kind, key, kind === 'set' ? key : this.touch(key).cut(itemKeys));
    }
    return result;
  }
}

/** Notes what one change touches. Returns its path in a state that has only the parts noted so far. */
function follow(root: Part, { op, path, move }: Change, moving: Map<number, Part | typeof NEW>): PatchPath {
  const steps: PathSegment[] = [...path];
  let part: Part | typeof NEW = root;
  for (let depth = 0; depth < path.length && part !== NEW; depth++) {
    const holder: Part = part;
    const key = keyOfSegment(path[depth]!);
    const isLast = depth === path.length - 1;
    const incoming: Part | typeof NEW = (move !== undefined && op === 'add' && moving.get(move)) || NEW;
    if (Array.isArray(holder.value)) {
      const slots = (holder.slots ??= [...holder.value.keys()]);
      const index = key as number;
      let pierce = 0;
      for (let at = 0; at < index; at++) if (typeof slots[at] !== 'number' || holder.touched.has(slots[at])) pierce++;
      steps[depth] = { pierce };
      const slot = slots[index];
      if (!isLast || op !== 'add') part = typeof slot === 'number' ? holder.touch(slot) : (slot ?? NEW);
      if (isLast && op === 'remove') slots.splice(index, 1);
      else if (isLast) slots.splice(index, op === 'add' ? 0 : 1, incoming);
    } else {
      part = holder.written.get(key) ?? (isLast && op === 'add' ? NEW : holder.touch(key));
      if (isLast) holder.written.set(key, incoming);
    }
  }
  if (move !== undefined && op === 'remove') moving.set(move, part);
  return steps;
}

export interface TouchedPart {
  readonly state: unknown;
  /** The same changes, for that state. They are for `applyWithMoves`. */
  readonly steps: readonly (readonly Change[])[];
}

/** The part of a state that a series of entries touches. Lists keep only the touched items, so indexes differ. */
export function touchedPart(state: unknown, entries: readonly (readonly Change[])[], itemKeys: ItemKeys): TouchedPart {
  const root = new Part(state);
  const run = (): Change[][] => {
    let isReplaced = false;
    return entries.map((changes) => {
      const moving = new Map<number, Part | typeof NEW>();
      return changes.map((change) => {
        isReplaced ||= change.path.length === 0;
        const { index: _, ...unplaced } = change;
        return isReplaced ? change : { ...unplaced, path: follow(root, change, moving) };
      });
    });
  };
  // An index depends on which items are kept, and that is known only after a first run.
  run();
  root.rewind();
  return { steps: run(), state: root.cut(itemKeys) };
}

/** Applies changes, with each moved item as it is in `state`. */
export function applyWithMoves(state: unknown, changes: readonly Change[]): unknown {
  const writer = new PatchWriter(state);
  const moving = new Map<number | undefined, unknown>();
  for (const change of changes) {
    const { op, move } = change;
    const displaced = writer.apply(
      move !== undefined && op === 'add' ? { ...change, value: moving.get(move) } : change,
    );
    if (move !== undefined && op === 'remove') moving.set(move, displaced);
  }
  return writer.finish();
}
