import { applyPatches } from '../../../store/core/apply-patches';
import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/types/patch';
import { UserData } from '../../core/codec/encoder';
import type { Change } from '../../core/diff/diff';
import { LIMITS } from '../../core/limits';
import type { ListedConflict, ListedWrite, ListedWrites } from '../../core/protocol/commands';
import { ABSENT, valueAt } from '../../core/values/children';
import type { WriteName } from '../recording/history/write';
import { mergeWrite } from '../travel/merge';
import type { Conflict as WriteConflict, Unrecorded } from '../travel/ledger';
import { Conflict } from './conflict';
import { carryGap, carryPath, parentOf } from './edit';
import type { CommandTarget } from './target';

const MAX_LISTED_CONFLICTS = 100;

function nameOf({ router, redaction }: CommandTarget, { label, action }: WriteName): string {
  const name = String(label ?? router.listing.visibleType(action) ?? '');
  return (redaction?.censor(name) ?? name).slice(0, LIMITS.label);
}

/** A sanitizer takes whole states, so there is no telling which keys it would hide below the first. */
function pathText({ router }: CommandTarget, path: PatchPath): string {
  return router.listing.isSanitized && path.length > 1
    ? `${router.describePath(path.slice(0, 1))}…`
    : router.describePath(path);
}

/** Where a conflict's place is in the present. */
function placeOf({ router: { log } }: CommandTarget, { change: { op, path }, seq }: WriteConflict): PatchPath {
  if (seq >= log.first - 1) return (op === 'add' ? carryGap : carryPath)(log, path, seq, log.last);
  if (path.some((segment) => typeof keyOfSegment(segment) === 'number'))
    throw new Conflict(path, 'the entries that would tell where its item is now have been dropped');
  return path;
}

function describeConflict(target: CommandTarget, conflict: WriteConflict): ListedConflict {
  const { router, redaction } = target;
  const { id, times, isDoubt, isUnknown, change } = conflict;
  const { state } = router.present.moment;
  const listed = {
    id,
    times,
    isDoubt,
    op: change.op,
    name: nameOf(target, conflict),
    path: pathText(target, change.path),
  };
  if (isUnknown) return { ...listed, isUnknown };
  if (router.listing.isSanitized) return listed;
  const { rule } = redaction?.follow(change.path, state) ?? {};
  let now: unknown = ABSENT;
  try {
    if (change.op !== 'add') now = valueAt(state, placeOf(target, conflict));
  } catch {
    // Its item has left the present since.
  }
  return {
    ...listed,
    ...(change.op !== 'remove' && { written: new UserData(change.value, 'state', rule) }),
    ...(now !== ABSENT && { present: new UserData(now, 'state', rule) }),
  };
}

function canApply({ router: { store } }: CommandTarget, { action, states }: Unrecorded): boolean {
  return !store.unsupported.edit && Boolean(store.own.reducer ? action : states);
}

/** Makes a dropped write on the present. A Redux action goes through the reducer alone. */
export function applyDropped(target: CommandTarget, id: number): void {
  const { present, travel, store, log } = target.router;
  const { dropped } = travel.ledger;
  const write = dropped.latest.find((other) => other.id === id);
  if (!write || !canApply(target, write)) throw new Error('That write is no longer listed.');
  present.catchUp();
  const now = present.moment.state;
  const { state, clashes } = store.own.reducer
    ? { state: store.reduce(now, write.action), clashes: [] }
    : mergeWrite(...write.states!, now, log.itemKeys);
  // The user has chosen this write over what the present has.
  const forced = clashes.flatMap(({ change }) => force(state, change, change.path));
  dropped.remove(write);
  target.router.commit(applyPatches(state, forced), `Apply ${nameOf(target, write) || 'a dropped write'}`);
}

/** The writes that are in no entry: dropped ones, blocked ones and conflicts. */
export function listWrites(target: CommandTarget): ListedWrites {
  const { dropped, blocked, conflicts } = target.router.travel.ledger;
  const describe = (write: Unrecorded): ListedWrite => ({
    name: nameOf(target, write),
    paths: write.paths.map((path) => pathText(target, path)),
  });
  return {
    echoes: dropped.latest.map((write) => ({ ...describe(write), ...(canApply(target, write) && { id: write.id }) })),
    blocked: blocked.latest.map(describe),
    conflicts: [...conflicts.values()]
      .slice(0, MAX_LISTED_CONFLICTS)
      .map((conflict) => describeConflict(target, conflict)),
  };
}

function force(state: unknown, { op, value }: Change, path: PatchPath): Change[] {
  const parent = parentOf(state, path);
  if (op === 'add' && Array.isArray(parent)) {
    const pierce = Math.min(keyOfSegment(path.at(-1)!) as number, parent.length);
    return [{ op, path: [...path.slice(0, -1), { pierce }], value, previous: undefined }];
  }
  const previous = valueAt(state, path);
  if (op === 'remove') return previous === ABSENT ? [] : [{ op, path, value, previous }];
  if (previous === ABSENT && Array.isArray(parent)) throw new Conflict(path, 'it is no longer there');
  return [{ op: previous === ABSENT ? 'add' : 'replace', path, value, previous }];
}

/** Applies conflicts to the present, or drops them. With no ids, it takes all that are certain, or drops all. */
export function settleConflicts(target: CommandTarget, ids: readonly number[] | null, shouldApply: boolean): void {
  const { present, travel, store } = target.router;
  const { ledger } = travel;
  if (!shouldApply) return ledger.dismiss(ids ? ledger.find(ids) : [...ledger.conflicts.values()]);
  if (store.own.needsMarks) throw new Error(store.unsupported.edit);
  present.catchUp();
  const chosen = ledger.find(ids).filter(({ isUnknown }) => !isUnknown);
  if (chosen.length === 0) return;
  const indexOf = (path: PatchPath): number => Number(keyOfSegment(path.at(-1) ?? 0)) || 0;
  // Deep places first, and then from the end of each list, so that no change shifts the place of a later one.
  const placed = chosen
    .map((conflict) => ({ change: conflict.change, path: placeOf(target, conflict) }))
    .reverse()
    .sort(
      (a, b) =>
        b.path.length - a.path.length || (typeof a.path.at(-1) === 'object' ? indexOf(b.path) - indexOf(a.path) : 0),
    );
  const { state } = present.moment;
  const changes = placed.flatMap(({ change, path }) => force(state, change, path));
  const label = chosen.length === 1 ? `Apply ${pathText(target, placed[0]!.path)}` : `Apply ${chosen.length} conflicts`;
  present.become({ state: applyPatches(state, changes) }, label, { origin: 'panel' });
  ledger.dismiss(chosen);
  if (!travel.isAway) travel.goToPresent();
}
