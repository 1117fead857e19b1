/** How a live list, or a list of keys, should take on the order that another has. Items are known by their indexes. */
export interface Arrangement {
  readonly liveLength: number;
  readonly wantedLength: number;
  /** Whether an item of the wanted list is to be inserted. */
  readonly isNew: (index: number) => boolean;
  /** Where any other item of the wanted list is in the live one, or -1. */
  readonly placeOf: (index: number) => number;
  readonly removed: ReadonlySet<number>;
  /** Whether the items that are in both take the wanted order. */
  readonly hasMoves: boolean;
  /** Whether new items at the end go to the end, and not just after their neighbour. */
  readonly appendsLast: boolean;
}

export interface Slot {
  readonly index: number;
  readonly isLive: boolean;
}

const START = -1;
const END = -2;

/** The runs of new items, by the live index of the item that each comes after. */
function groupInsertions({ wantedLength, isNew, placeOf, appendsLast }: Arrangement): Map<number, Slot[]> {
  const runs = new Map<number, Slot[]>();
  let [anchor, searched] = [START, -1];
  for (let index = 0; index < wantedLength; index++) {
    if (!isNew(index)) continue;
    const first = index;
    const run: Slot[] = [];
    for (; index < wantedLength && isNew(index); index++) run.push({ index, isLive: false });
    for (let before = first - 1; before > searched; before--) {
      const place = placeOf(before);
      if (place < 0) continue;
      anchor = place;
      break;
    }
    searched = index - 1;
    const after = appendsLast && index === wantedLength ? END : anchor;
    runs.set(after, (runs.get(after) ?? []).concat(run));
  }
  return runs;
}

export function arrange(arrangement: Arrangement): Slot[] {
  const { liveLength, wantedLength, isNew, placeOf, removed, hasMoves } = arrangement;
  const order = Array.from({ length: liveLength }, (_, index) => index);
  if (hasMoves) {
    const places = Array.from({ length: wantedLength }, (_, index) => (isNew(index) ? -1 : placeOf(index)));
    const shared = [...new Set(places)].filter((place) => place >= 0);
    [...shared].sort((a, b) => a - b).forEach((position, rank) => (order[position] = shared[rank]!));
  }
  const runs = groupInsertions(arrangement);
  return [START, ...order, END].flatMap((index) => [
    ...(index < 0 || removed.has(index) ? [] : [{ index, isLive: true }]),
    ...(runs.get(index) ?? []),
  ]);
}
