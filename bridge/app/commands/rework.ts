import { isGetter } from '../../../store/core/objects';
import type { PatchPath } from '../../../store/types/patch';
import { planKeys } from '../../core/diff/plan';
import type { Log } from '../../core/log/log';
import { ABSENT, childOf, holdsCollections, keysOf, segmentFor } from '../../core/values/children';
import { copyField, emptyLike, putChild } from '../../core/values/copy';
import { deepEqual, isSurelyEqual } from '../../core/values/equal';
import type { ItemKeys } from '../../core/values/item-keys';
import { hasFields, isCopyable, kindOf, type Kind } from '../../core/values/kind';
import { arrange } from './arrange';
import { Conflict } from './conflict';
import { matchItems, type Lineage } from './match-items';

const MAX_DEPTH = 500;

/** Makes, on the live state, the changes that lead from one state to another. */
class Rework {
  private readonly lineage: Lineage;
  /** A container that is met again is part of a cycle or a shared branch, and is taken whole. */
  private readonly entered = new Set<unknown>();

  constructor(lineage: Lineage) {
    this.lineage = lineage;
  }

  /** Any of the three may be `ABSENT`. `path` leads through the entry's own state. */
  merge(from: unknown, to: unknown, live: unknown, path: PatchPath): unknown {
    if (Object.is(from, to)) return live;
    if (Object.is(from, live)) return to;
    const kind = kindOf(to);
    const isAlike = (value: unknown): boolean => kindOf(value) === kind && isCopyable(value, kind);
    if (isAlike(from) && isAlike(to) && path.length < MAX_DEPTH && !this.entered.has(to)) {
      if (!isAlike(live)) return this.refuse(from, to, live, path);
      this.entered.add(to);
      return kind === 'array'
        ? this.mergeItems(from as unknown[], to as unknown[], live as unknown[], path)
        : this.mergeKeyed(from as object, to as object, live as object, kind, path);
    }
    if (isSurelyEqual(from, to)) return live;
    // The panel shows what changed inside such an instance, and swapping it whole would undo other changes.
    const mustBeUnchanged =
      this.lineage.isRevert || (holdsCollections(from) && holdsCollections(to) && !deepEqual(live, to));
    const fits = mustBeUnchanged ? deepEqual(from, live) : live !== ABSENT;
    return fits ? to : this.refuse(from, to, live, path);
  }

  private refuse(from: unknown, to: unknown, live: unknown, path: PatchPath): unknown {
    if (isSurelyEqual(from, to)) return live;
    throw new Conflict(path, live === ABSENT ? 'it is no longer there' : this.changedSince);
  }

  private get changedSince(): string {
    return this.lineage.entry ? `it has changed since #${this.lineage.entry.seq}` : 'it has changed';
  }

  private mergeKeyed(from: object, to: object, live: object, kind: Kind, path: PatchPath): object {
    const [fromKeys, toKeys, liveKeys] = [keysOf(from, kind), keysOf(to, kind), keysOf(live, kind)];
    const merged = new Map<unknown, unknown>();
    for (const key of new Set([...fromKeys, ...toKeys])) {
      const [before, after, now] = [childOf(from, kind, key), childOf(to, kind, key), childOf(live, kind, key)];
      if (Object.is(before, after)) continue;
      const child = this.merge(before, after, now, [...path, segmentFor(kind, key)]);
      if (!Object.is(child, now)) merged.set(key, child);
    }
    const hasMoves = planKeys(fromKeys, toKeys).moved.size > 0;
    if (merged.size === 0 && !hasMoves) return live;
    const indexes = new Map(liveKeys.map((key, index) => [key, index]));
    const isNew = (key: unknown): boolean => merged.has(key) && merged.get(key) !== ABSENT && !indexes.has(key);
    const slots = arrange({
      liveLength: liveKeys.length,
      wantedLength: toKeys.length,
      isNew: (index) => isNew(toKeys[index]),
      placeOf: (index) => indexes.get(toKeys[index]) ?? -1,
      removed: new Set(liveKeys.flatMap((key, index) => (merged.get(key) === ABSENT ? index : []))),
      hasMoves,
      appendsLast: !this.lineage.isRevert,
    });
    const result = emptyLike(live, kind);
    for (const { index, isLive } of slots) {
      const key = (isLive ? liveKeys : toKeys)[index];
      const source = merged.has(key) ? to : live;
      if (hasFields(kind) && isGetter(source, key as PropertyKey)) copyField(result, source, key);
      else putChild(result, kind, key, merged.has(key) ? merged.get(key) : childOf(live, kind, key));
    }
    return result;
  }

  private mergeItems(from: unknown[], to: unknown[], live: unknown[], path: PatchPath): unknown[] {
    const { isRevert } = this.lineage;
    const { inTo, hasMoves, find, holds, whyNotFound } = matchItems(from, to, live, path, this.lineage);
    const origins = new Map(inTo.map((place, index) => [place, index]));
    const items = live.slice();
    const removed = new Set<number>();
    let hasEdits = false;
    inTo.forEach((place, index) => {
      if (place >= 0 && Object.is(from[index], to[place])) return;
      const itemPath = [...path, { pierce: isRevert || place < 0 ? index : place }];
      if (place >= 0 && isSurelyEqual(from[index], to[place])) return;
      const now = find(index);
      if (now < 0) throw new Conflict(itemPath, whyNotFound);
      if (place >= 0) items[now] = this.merge(from[index], to[place], live[now], itemPath);
      else if (isRevert && !deepEqual(from[index], live[now])) throw new Conflict(itemPath, this.changedSince);
      else removed.add(now);
      hasEdits ||= !Object.is(items[now], live[now]);
    });
    const added = [...to.keys()].filter((index) => !origins.has(index));
    const twin = added.find((index) => holds(to[index]));
    if (twin !== undefined) throw new Conflict([...path, { pierce: twin }], 'that item is in the list already');
    if (added.length + removed.size === 0 && !hasMoves) return hasEdits ? items : live;
    if (hasMoves && isRevert) {
      const order = inTo.flatMap((place, index) => (place < 0 ? [] : find(index))).filter((now) => now >= 0);
      if (order.some((now, rank) => now < (order[rank - 1] ?? 0)))
        throw new Conflict(path, this.changedSince.replace('it', 'its order'));
    }
    return arrange({
      liveLength: live.length,
      wantedLength: to.length,
      isNew: (index) => !origins.has(index),
      placeOf: (index) => find(origins.get(index)!),
      removed,
      hasMoves,
      appendsLast: !isRevert,
    }).map(({ index, isLive }) => (isLive ? items : to)[index]);
  }
}

function reworkEntry(log: Log, seq: number, isRevert: boolean): unknown {
  const [before, after] = log.statesAt(seq - 1, seq);
  const rework = new Rework({ isRevert, itemKeys: log.itemKeys, entry: { log, seq, state: after } });
  return isRevert ? rework.merge(after, before, log.head, []) : rework.merge(before, after, log.head, []);
}

/** The live state with one entry undone. Each value must still be as that entry left it. */
export function revert(log: Log, seq: number): unknown {
  return reworkEntry(log, seq, true);
}

/** The live state with one entry's changes made again, to the same items. */
export function replay(log: Log, seq: number): unknown {
  return reworkEntry(log, seq, false);
}

/** The same for a state that is in no history. */
export function replayOn(state: unknown, before: unknown, after: unknown, itemKeys: ItemKeys): unknown {
  return new Rework({ isRevert: false, itemKeys }).merge(before, after, state, []);
}
