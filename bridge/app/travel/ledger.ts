import type { PatchPath } from '../../../store/types/patch';
import type { Change } from '../../core/diff/diff';
import { typeOfAction } from '../../core/log/entry';
import { childAt } from '../../core/values/children';
import type { ItemKeys } from '../../core/values/item-keys';
import { nameItem } from '../../core/values/item-path';
import { formatPath } from '../../core/values/path';
import type { WriteName } from '../recording/history/write';
import type { Clash } from './merge';

/** A write that is in no entry. */
export interface Unrecorded extends WriteName {
  /** The first few that it changed, where that is known. */
  readonly paths: readonly PatchPath[];
  readonly id: number;
  /** For one that the user may still apply: the states before and after it, where those are known. */
  readonly states?: readonly [previous: unknown, next: unknown] | undefined;
}

export interface Conflict extends Clash, WriteName {
  readonly id: number;
  /** The entry whose state the path leads through. */
  readonly seq: number;
  /** How many writes clashed at this path. The change is the last one's. */
  readonly times: number;
  /** The write changed nothing in the past, and `change` means nothing. */
  readonly isUnknown?: boolean;
}

const MAX_LISTED = 100;
const MAX_PATHS = 4;
const MAX_CONFLICTS = 100_000;

/** The state that the paths of some clashes lead through. */
export interface Ground {
  readonly seq: number;
  readonly state: unknown;
  readonly itemKeys: ItemKeys;
}

/** A path with ids for indexes, since another row may take an index between two writes. */
function byIds(path: PatchPath, { state, itemKeys }: Ground): PatchPath {
  let container = state;
  return path.map((step) => {
    const list = container;
    container = childAt(list, step);
    const isItem = Array.isArray(list) && typeof step === 'object';
    const item = isItem ? nameItem(list, step.pierce as number, container, itemKeys) : null;
    return item ? { pierce: `${item.key}=${item.id}` } : step;
  });
}

/** Counts writes, and keeps the last of them. */
export class Tally {
  count: number = 0;
  latest: Unrecorded[] = [];
  private lastId = 0;

  add({ label, action }: WriteName, changes: readonly Change[] = [], states?: Unrecorded['states']): void {
    const id = ++this.lastId;
    this.count++;
    const paths = changes.slice(0, MAX_PATHS).map(({ path }) => path);
    if (this.latest.push({ id, label, action, paths, states }) > MAX_LISTED) this.latest.shift();
  }

  remove(write: Unrecorded): void {
    this.count--;
    this.latest = this.latest.filter((other) => other !== write);
  }

  clear(): void {
    this.count = 0;
    this.latest = [];
  }
}

/** The writes that did not reach the present as they were made, so that none goes unseen. */
export class Ledger {
  /** Those of the past and of the return. */
  readonly dropped: Tally = new Tally();
  readonly blocked: Tally = new Tally();
  /** How many went to the present, during this stay in the past or the last one. */
  arrived: number = 0;
  /** By path. They outlast the stay, until they are applied or dismissed. */
  readonly conflicts: Map<string, Conflict> = new Map();
  private lastId = 0;

  startStay(): void {
    this.dropped.clear();
    this.arrived = 0;
  }

  addConflicts(clashes: readonly Clash[], { label, action }: WriteName, ground: Ground): void {
    for (const clash of clashes) {
      const id = ++this.lastId;
      const { op, path } = clash.change;
      // Two insertions at one place do not replace each other.
      const key =
        op === 'add' && !clash.isDoubt && typeof path.at(-1) === 'object'
          ? `#${id}`
          : formatPath(byIds(path, ground), () => `#${id}`);
      const earlier = this.conflicts.get(key);
      if (clash.isDoubt && earlier && !earlier.isDoubt) continue;
      this.keep(key, {
        ...clash,
        id: earlier?.id ?? id,
        label,
        action,
        seq: ground.seq,
        times: (earlier?.times ?? 0) + 1,
      });
    }
  }

  /** `set({ user: null })` in a past with no user. Every write of one name counts as one conflict. */
  addUnknown({ label, action }: WriteName, seq: number): void {
    const key = `?${label ?? typeOfAction(action) ?? ''}`;
    const { id = ++this.lastId, times = 0 } = this.conflicts.get(key) ?? {};
    const change: Change = { op: 'remove', path: [], value: undefined, previous: undefined };
    this.keep(key, { change, isDoubt: true, isUnknown: true, id, label, action, seq, times: times + 1 });
  }

  /** With no ids, all of them but the doubts. */
  find(ids: readonly number[] | null): Conflict[] {
    return [...this.conflicts.values()].filter(({ id, isDoubt }) => (ids ? ids.includes(id) : !isDoubt));
  }

  dismiss(conflicts: readonly Conflict[]): void {
    const dismissed = new Set(conflicts);
    for (const [key, conflict] of this.conflicts) if (dismissed.has(conflict)) this.conflicts.delete(key);
  }

  private keep(key: string, conflict: Conflict): void {
    this.conflicts.set(key, conflict);
    if (this.conflicts.size > MAX_CONFLICTS) this.conflicts.delete(this.conflicts.keys().next().value!);
  }
}
