import { deepEqual } from '../../../core/values/equal';
import { componentName, type Fiber, type FiberRoot } from '../fiber';
import { readState, type Slot } from '../own-state';
import { placeOf } from '../place';
import { shouldWrite } from './should-write';
import { MAX_WRITES, writeState } from './write-state';

/** A fiber that has state, or has a descendant that does. */
interface Saved {
  readonly name: string;
  readonly state: Map<Slot, unknown> | undefined;
  readonly children: Map<string, Saved> | undefined;
}

function save(fiber: Fiber): Saved | undefined {
  let children: Map<string, Saved> | undefined;
  for (let child = fiber.child; child; child = child.sibling) {
    const saved = save(child);
    if (saved) (children ??= new Map()).set(placeOf(child), saved);
  }
  const state = readState(fiber);
  return state || children ? { name: state ? componentName(fiber) : '', state, children } : undefined;
}

function namesIn({ name, state, children }: Saved, names: Set<string>): void {
  if (state) names.add(name);
  children?.forEach((child) => namesIn(child, names));
}

/** The state of every component at one moment. It can be given to one that has been mounted again since. */
export class ComponentStates {
  private readonly roots: Map<FiberRoot, Saved | undefined>;
  private readonly writes = new Map<Saved, Map<Slot, number>>();

  constructor(roots: readonly FiberRoot[]) {
    this.roots = new Map(roots.map((root) => [root, save(root.current)]));
  }

  /** Whether a component that had state is not mounted. */
  get isAnyMissing(): boolean {
    return this.walk(() => {}).size > 0;
  }

  /** Sets what differs, in the components that are mounted now. Returns whether anything did. */
  restore(): boolean {
    let hasWritten = false;
    this.walk((fiber, saved, slot, wanted) => {
      const counts = this.writes.get(saved) ?? new Map<Slot, number>();
      if (counts.get(slot) === MAX_WRITES) return;
      this.writes.set(saved, counts.set(slot, (counts.get(slot) ?? 0) + 1));
      writeState(fiber, slot, wanted);
      hasWritten = true;
    });
    return hasWritten;
  }

  /** The names of the components that are missing, or hold another state. */
  findLost(): string[] {
    const differing: string[] = [];
    const missing = this.walk(({ type }, { name }, _, wanted, now) => {
      // A state that is worked out from props follows them, whatever it is given.
      if (!('getDerivedStateFromProps' in Object(type)) && !deepEqual(wanted, now)) differing.push(name);
    });
    return [...new Set([...differing, ...missing])];
  }

  /** Calls `onDifference` for each slot that should be written, and returns the names of the missing. */
  private walk(
    onDifference: (fiber: Fiber, saved: Saved, slot: Slot, wanted: unknown, now: unknown) => void,
  ): Set<string> {
    const missing = new Set<string>();
    function visit(fiber: Fiber, saved: Saved): void {
      const state = saved.state && readState(fiber);
      for (const [slot, now] of state ?? []) {
        const wanted = saved.state!.get(slot);
        // A class may have gained the field since.
        if ((saved.state!.has(slot) || typeof slot === 'string') && shouldWrite(wanted, now))
          onDifference(fiber, saved, slot, wanted, now);
      }
      const unseen = new Map(saved.children);
      for (let child = fiber.child; child && unseen.size > 0; child = child.sibling) {
        const place = placeOf(child);
        const match = unseen.get(place);
        if (match && unseen.delete(place)) visit(child, match);
      }
      unseen.forEach((child) => namesIn(child, missing));
    }
    for (const [root, saved] of this.roots) if (saved) visit(root.current, saved);
    return missing;
  }
}
