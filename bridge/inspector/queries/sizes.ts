import type { PatchPath, PathSegment } from '../../../store/vanilla';
import type { Log } from '../../core/log/log';
import { ABSENT, entriesOf, segmentFor, valueAt } from '../../core/values/children';
import type { ItemKeys } from '../../core/values/item-keys';
import { findItems, isItemStep, toItemPath } from '../../core/values/item-path';
import { hasFields, isContainer, kindOf } from '../../core/values/kind';
import { meaningOf } from '../../core/values/meaning';
import type { Placeholder } from '../../core/values/stand-ins';

export interface Branch {
  readonly segment: PathSegment;
  readonly size: number;
  readonly isContainer: boolean;
  /** Since the first sample. Undefined in an item with no key, whose index says nothing about the past. */
  readonly growth: number | undefined;
  readonly keepsGrowing: boolean;
}

const SAMPLES = 7;
const VALUES_PER_SLICE = 30_000;
const MAX_BRANCHES = 50;
const MAX_DEPTH = 12;

function opens(value: unknown): boolean {
  const kind = kindOf(value);
  return isContainer(kind) && !meaningOf(value, kind)?.isWhole;
}

function sizeOfLeaf(value: unknown): number {
  if (typeof value === 'string') return value.length + 2;
  const kind = kindOf(value);
  const text = meaningOf(value, kind)?.text;
  // The `toJSON` of a decimal or a date class gives the text after its name, and none of its fields.
  if (text !== undefined) return text.length - text.indexOf(' ') + 1;
  if (kind === 'placeholder') return Math.max((value as Placeholder).length, (value as Placeholder).data.length, 4);
  return value === ABSENT ? 0 : kind === 'date' ? 26 : String(value as number).length;
}

/** It never shrank, and grew in most of the steps. */
function keepsGrowing(sizes: readonly number[]): boolean {
  const steps = sizes.slice(1).map((size, index) => size - sizes[index]!);
  return steps.every((step) => step >= 0) && steps.filter((step) => step > 0).length >= Math.max(3, steps.length - 2);
}

/** About how many characters each part of a state takes as JSON, in states spread over the history. */
export class Sizes {
  /** The entries of the sampled states. */
  readonly seqs: readonly number[];
  private readonly states: unknown[] = [];
  private readonly sizes = new WeakMap<object, number>();
  private readonly itemKeys: ItemKeys;

  private constructor({ first, itemKeys }: Log, last: number) {
    this.itemKeys = itemKeys;
    const seqs = Array.from(
      { length: SAMPLES },
      (_, index) => first + Math.round(((last - first) * index) / (SAMPLES - 1)),
    );
    this.seqs = [...new Set(seqs)];
  }

  /** `pause` is awaited between slices of the work. What the states share is measured once. */
  static async measure(log: Log, last: number, pause: () => Promise<void>): Promise<Sizes> {
    const sizes = new Sizes(log, last);
    // At once, since a live history drops its oldest entries.
    sizes.states.push(...sizes.seqs.map((seq) => log.stateAt(seq)));
    for (const state of sizes.states) await sizes.walk(state, pause);
    return sizes;
  }

  sizeAt(path: PatchPath): number {
    return this.sizeOf(valueAt(this.states.at(-1), path));
  }

  /** The largest children of the value at `path`, and how many others it has. */
  branchesAt(path: PatchPath): { readonly branches: readonly Branch[]; readonly more: number } {
    const holder = valueAt(this.states.at(-1), path);
    const kind = kindOf(holder);
    const children = opens(holder) ? [...entriesOf(holder as object, kind)] : [];
    const sized = children
      .map(([key, child]) => ({ key, child, size: this.sizeOf(child) }))
      .sort((a, b) => b.size - a.size);
    const branches = sized.slice(0, MAX_BRANCHES).map(({ key, child, size }): Branch => {
      const segment = segmentFor(kind, key);
      const history = this.historyOf([...path, segment]);
      return {
        segment,
        size,
        isContainer: opens(child),
        growth: history && size - history[0]!,
        keepsGrowing: opens(child) && keepsGrowing(history ?? []),
      };
    });
    return { branches, more: sized.length - branches.length };
  }

  /** The deepest branch that keeps growing, following the one that grew most. */
  findGrowth(): { readonly path: PatchPath; readonly growth: number } | undefined {
    let found: ReturnType<Sizes['findGrowth']>;
    for (let depth = 0; depth < MAX_DEPTH; depth++) {
      const path = found?.path ?? [];
      const growing = this.branchesAt(path).branches.filter((branch) => branch.keepsGrowing);
      const [most] = growing.sort((a, b) => b.growth! - a.growth!);
      if (!most) break;
      found = { path: [...path, most.segment], growth: most.growth! };
    }
    return found;
  }

  /** The size in each sample of what is at `path` in the last, wherever its items were then. */
  private historyOf(path: PatchPath): number[] | undefined {
    const steps = [...toItemPath(this.states.at(-1), path, this.itemKeys)];
    if (steps.some((step) => isItemStep(step) && !step.item)) return undefined;
    return this.states.map((state) =>
      findItems(state, steps) < steps.length ? 0 : this.sizeOf(valueAt(state, steps)),
    );
  }

  private sizeOf(value: unknown): number {
    return opens(value) ? (this.sizes.get(value as object) ?? 0) : sizeOfLeaf(value);
  }

  private async walk(root: unknown, pause: () => Promise<void>): Promise<void> {
    const open = (
      container: object,
    ): { container: object; entries: Iterator<[unknown, unknown]>; size: number; hasKeys: boolean } => {
      const kind = kindOf(container);
      // A cycle counts as nothing.
      this.sizes.set(container, 0);
      return { container, entries: entriesOf(container, kind), size: 1, hasKeys: hasFields(kind) || kind === 'map' };
    };
    const frames = opens(root) && !this.sizes.has(root as object) ? [open(root as object)] : [];
    for (let count = 1; frames.length > 0; count++) {
      if (count % VALUES_PER_SLICE === 0) await pause();
      const frame = frames.at(-1)!;
      const next = frame.entries.next();
      if (next.done) {
        const size = Math.max(2, frame.size);
        this.sizes.set(frames.pop()!.container, size);
        if (frames.length > 0) frames.at(-1)!.size += size;
        continue;
      }
      const [key, child] = next.value;
      if (child === undefined && frame.hasKeys) continue;
      frame.size += 1 + (frame.hasKeys ? this.sizeOf(key) + 1 : 0);
      if (opens(child) && !this.sizes.has(child as object)) frames.push(open(child as object));
      else frame.size += this.sizeOf(child);
    }
  }
}
