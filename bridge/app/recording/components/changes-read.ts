// Finds the recent changes that reached a component, by the identity of what it read.
import type { PatchPath } from '../../../../store/types/patch';
import type { Change } from '../../../core/diff/diff';
import type { Entry } from '../../../core/log/entry';
import { MAX_CHANGES_READ, type ChangeRead } from '../../../core/log/page-events';
import { childAt, entriesOf } from '../../../core/values/children';
import { isCopyable, kindOf } from '../../../core/values/kind';
import type { Position } from '../../react/place';
import type { Input } from '../../react/throws';
import type { Present } from '../history/present';
import type { StateJournal } from './state-journal';

export interface NamedHistory {
  readonly name: string;
  readonly present: Present;
}

const MAX_ENTRIES = 200;
const MAX_CHANGES = 500;
/** Of one entry, so that a large one leaves room for those before it. */
const MAX_PATHS = 3;
const MAX_SEARCHED = 2_000;
const MAX_FIELDS = 50;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** An index means another item once the list has gained or lost one. */
const shiftsItems = ({ op, path }: Change): boolean => op !== 'replace' && typeof path.at(-1) === 'object';

class Reading {
  private readonly objects = new Set<unknown>();
  private readonly replaced: readonly Input[];

  constructor(inputs: readonly Input[]) {
    this.replaced = inputs.filter(({ value, previous }) => !Object.is(value, previous));
    for (const { value } of inputs) {
      if (isObject(value)) this.objects.add(value);
      // A hook's result or a context is often a bundle of what was read.
      if (kindOf(value) === 'object')
        for (const [, field] of [...entriesOf(value as object, 'object')].slice(0, MAX_FIELDS))
          if (isObject(field)) this.objects.add(field);
    }
  }

  /** Whether `path` leads into an object that was read. */
  isAbove(state: unknown, path: PatchPath): boolean {
    return path.some((segment) => this.objects.has(state) || ((state = childAt(state, segment)), false));
  }

  /** Whether a write brought something that was read, or made the very change that an input went through. */
  cameFrom(previous: unknown, value: unknown): boolean {
    // Any two flags are alike.
    const isSame = (input: Input): boolean => Object.is(input.previous, previous) && Object.is(input.value, value);
    if (typeof value !== 'boolean' && this.replaced.some(isSame)) return true;
    const queue = [value];
    for (const part of queue) {
      if (this.objects.has(part)) return true;
      const kind = kindOf(part);
      if (isCopyable(part, kind))
        for (const [, child] of entriesOf(part as object, kind)) {
          if (queue.length >= MAX_SEARCHED) break;
          if (isObject(child)) queue.push(child);
        }
    }
    return false;
  }
}

function searchHistory({ name, present }: NamedHistory, pathsIn: (entry: Entry) => PatchPath[]): ChangeRead[] {
  const { log, listing } = present;
  const found: ChangeRead[] = [];
  for (
    let seq = log.last;
    seq >= Math.max(listing.oldest, log.last - MAX_ENTRIES) && found.length < MAX_CHANGES_READ;
    seq--
  ) {
    const entry = log.at(seq)!;
    const paths = pathsIn(entry).slice(0, MAX_PATHS);
    if (entry.details?.origin !== 'filtered')
      for (const path of paths)
        found.push({ entry: { store: name, seq, time: entry.time }, path: present.describePath(path) });
  }
  return found;
}

function searchStore(store: NamedHistory, reading: Reading): ChangeRead[] {
  const { state } = store.present.moment;
  let hasShifted = false;
  return searchHistory(store, ({ changes }) => {
    const isInPlace = (path: PatchPath): boolean => !hasShifted || path.every((segment) => typeof segment !== 'object');
    const read = changes
      .slice(0, MAX_CHANGES)
      .filter(
        ({ path, previous, value }) =>
          (isInPlace(path) && reading.isAbove(state, path)) || reading.cameFrom(previous, value),
      );
    hasShifted ||= changes.some(shiftsItems);
    return read.map(({ path }) => path);
  });
}

/** The recorded form of components' state is a copy, so the journal's real values are compared. */
function searchComponents(layer: NamedHistory, journal: StateJournal, reading: Reading, own?: Position): ChangeRead[] {
  return searchHistory(layer, (entry) =>
    journal.movesOf(entry).flatMap(({ position, previous, values, names, path }) =>
      [...(path && values ? values : [])]
        .filter(([slot, value]) => !Object.is(value, previous?.get(slot)))
        .filter(([slot, value]) => position === own || reading.cameFrom(previous?.get(slot), value))
        .map(([slot]) => [...path!, names?.get(slot) ?? String(slot)]),
    ),
  );
}

export interface Histories {
  readonly stores: readonly NamedHistory[];
  readonly layer: NamedHistory;
  readonly journal: StateJournal;
}

/** Latest first. `own` is the component's position, if it has state. */
export function findChangesRead(
  inputs: readonly Input[],
  own: Position | undefined,
  { stores, layer, journal }: Histories,
): ChangeRead[] {
  const reading = new Reading(inputs);
  return [...stores.flatMap((store) => searchStore(store, reading)), ...searchComponents(layer, journal, reading, own)]
    .sort((a, b) => b.entry.time - a.entry.time)
    .slice(0, MAX_CHANGES_READ);
}
