/** A stretch where two lists differ: `before[oldStart, oldEnd)` became `after[newStart, newEnd)`. */
export interface Gap {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

type List = readonly unknown[];

const LOOKAHEAD = 8;

/** The items outside the gaps are identical and in the same order. Near-linear, and one scan for sparse changes. */
export function findGaps(before: List, after: List): Gap[] {
  const gaps: Gap[] = [];
  let oldAt = 0;
  let newAt = 0;
  for (;;) {
    const run = matchForwards(before, after, oldAt, newAt);
    oldAt += run;
    newAt += run;
    if (oldAt === before.length && newAt === after.length) return gaps;
    const gap = resynchronize(before, after, oldAt, newAt);
    if (!gap) break;
    gaps.push(gap);
    oldAt = gap.oldEnd;
    newAt = gap.newEnd;
  }
  let oldEnd = before.length;
  let newEnd = after.length;
  while (oldEnd > oldAt && newEnd > newAt && sameItem(before, after, oldEnd - 1, newEnd - 1)) {
    oldEnd--;
    newEnd--;
  }
  const rest = { oldStart: oldAt, oldEnd, newStart: newAt, newEnd };
  return gaps.concat(
    splitAtAnchors(
      rest,
      (index) => before[index],
      (index) => after[index],
      (i, j) => sameItem(before, after, i, j),
    ),
  );
}

function sameItem(before: List, after: List, oldAt: number, newAt: number): boolean {
  const item = before[oldAt];
  return Object.is(item, after[newAt]) && (item !== undefined || oldAt in before === newAt in after);
}

/** The hot loop of every replaced array. Unlike `===`, `Object.is` does not touch the items, so it misses no cache. */
function matchForwards(before: List, after: List, oldAt: number, newAt: number): number {
  const most = Math.min(before.length - oldAt, after.length - newAt);
  let run = 0;
  for (; run < most; run++) {
    const item = before[oldAt + run];
    if (!Object.is(item, after[newAt + run])) break;
    if (item === undefined && !sameItem(before, after, oldAt + run, newAt + run)) break;
  }
  return run;
}

/** The smallest nearby gap after which the lists agree again. */
function resynchronize(before: List, after: List, oldStart: number, newStart: number): Gap | undefined {
  const oldLeft = before.length - oldStart;
  const newLeft = after.length - newStart;
  if (oldLeft === 0 || newLeft === 0) return { oldStart, oldEnd: before.length, newStart, newEnd: after.length };
  // Repeated primitives agree by chance, so a gap after which the lengths match is tried first.
  const surplus = oldLeft - newLeft;
  const dropped = Math.max(surplus, 0) || (surplus === 0 ? 1 : 0);
  const gained = dropped - surplus;
  if (Math.abs(surplus) <= 1) {
    const gap = { oldStart, oldEnd: oldStart + dropped, newStart, newEnd: newStart + gained };
    if (gap.oldEnd === before.length || sameItem(before, after, gap.oldEnd, gap.newEnd)) return gap;
  }
  for (let distance = 1; distance <= LOOKAHEAD; distance++) {
    for (let skipped = 0; skipped <= distance; skipped++) {
      const oldEnd = oldStart + skipped;
      const newEnd = newStart + distance - skipped;
      if (oldEnd < before.length && newEnd < after.length && sameItem(before, after, oldEnd, newEnd)) {
        return { oldStart, oldEnd, newStart, newEnd };
      }
    }
  }
  return undefined;
}

/** Splits a gap at the longest series of items whose keys match in order. */
export function splitAtAnchors(
  gap: Gap,
  oldKey: (index: number) => unknown,
  newKey: (index: number) => unknown,
  acceptAnchor: (oldAt: number, newAt: number) => boolean,
): Gap[] {
  const oldPlaces = new Map<unknown, number>();
  if (gap.newEnd > gap.newStart) {
    for (let index = gap.oldEnd - 1; index >= gap.oldStart; index--) oldPlaces.set(oldKey(index), index);
  }
  const matches: [oldAt: number, newAt: number][] = [];
  for (let index = gap.newStart; index < gap.newEnd && oldPlaces.size > 0; index++) {
    const key = newKey(index);
    const place = oldPlaces.get(key);
    if (place === undefined) continue;
    oldPlaces.delete(key);
    matches.push([place, index]);
  }
  const gaps: Gap[] = [];
  let { oldStart, newStart } = gap;
  const closeGap = (oldEnd: number, newEnd: number): void => {
    if (oldEnd > oldStart || newEnd > newStart) gaps.push({ oldStart, oldEnd, newStart, newEnd });
    oldStart = oldEnd + 1;
    newStart = newEnd + 1;
  };
  for (const [oldAt, newAt] of longestIncreasing(matches)) if (acceptAnchor(oldAt, newAt)) closeGap(oldAt, newAt);
  closeGap(gap.oldEnd, gap.newEnd);
  return gaps;
}

function longestIncreasing(matches: readonly [number, number][]): [number, number][] {
  const tails: number[] = [];
  const predecessors = new Int32Array(matches.length);
  matches.forEach(([place], index) => {
    let low = 0;
    let high = tails.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (matches[tails[middle]!]![0] < place) low = middle + 1;
      else high = middle;
    }
    predecessors[index] = tails[low - 1] ?? -1;
    tails[low] = index;
  });
  const series: [number, number][] = [];
  for (let index = tails.at(-1) ?? -1; index >= 0; index = predecessors[index]!) series.push(matches[index]!);
  return series.reverse();
}
