import { EVENT, forEachNode, SOURCE, type ScreenEvent } from '../../bridge/core/screen/events';
import { parseBatch, type Tape } from './tape';

const MAX_TIMES = 500;

/** The ids of the nodes that these events change, add or remove. Of a new branch, only its root counts. */
export function changedIds(events: readonly ScreenEvent[]): Set<number> {
  const [ids, added] = [new Set<number>(), new Set<number>()];
  for (const { type, data } of events) {
    if (type !== EVENT.change) continue;
    if (data.source === SOURCE.input) ids.add(data.id!);
    if (data.source !== SOURCE.mutation) continue;
    for (const { parentId, node } of data.adds!) {
      if (!added.has(parentId)) ids.add(node.id);
      added.add(node.id);
    }
    for (const { id } of [...data.removes!, ...data.texts!, ...data.attributes!]) if (!added.has(id)) ids.add(id);
  }
  return ids;
}

/** When one element, or anything in it, changed. It reads each batch once. */
export class ElementHistory {
  readonly id: number;
  times: number[] = [];
  private readonly parents = new Map<number, number>();
  private lastRead = -1;

  constructor(id: number) {
    this.id = id;
  }

  /** Returns whether there is news. */
  update(tape: Tape): boolean {
    const latest = this.times.at(-1);
    for (const batch of tape.after(this.lastRead)) {
      for (const event of parseBatch(batch)) this.read(event);
      this.lastRead = batch.seq;
    }
    this.times = this.times.slice(-MAX_TIMES);
    return this.times.at(-1) !== latest;
  }

  private read(event: ScreenEvent): void {
    const isOwn = (id: number): boolean => this.holds(id);
    const removesOwn = event.data.source === SOURCE.mutation && event.data.removes!.some(({ id }) => isOwn(id));
    if (event.type === EVENT.snapshot) this.parents.clear();
    let isAdded = false;
    forEachNode(event, ({ id }, parentId) => {
      isAdded ||= id === this.id && event.type !== EVENT.snapshot;
      this.parents.set(id, parentId);
    });
    if (removesOwn || isAdded || [...changedIds([event])].some(isOwn)) this.times.push(event.timestamp);
  }

  private holds(id: number): boolean {
    // A damaged recording could make a node its own ancestor.
    for (let at: number | undefined = id, left = 1_000; at !== undefined && left > 0; at = this.parents.get(at), left--)
      if (at === this.id) return true;
    return false;
  }
}
