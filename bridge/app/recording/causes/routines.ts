interface Routine {
  /** How many more times it came with no reply than with one. */
  alone: number;
  at: number;
  gap: number;
}

const MAX_KINDS = 500;
/** How often a kind of write must have come alone to be taken for a timer's: at a steady pace, and at any. */
const STEADY_TIMES = 3;
const ANY_TIMES = 12;
const JITTER = 0.25;

/** Learns which kinds of write come from timers, so that they are not linked to a reply that happens to be near. */
export class Routines {
  private readonly kinds = new Map<unknown, Routine>();

  /** Counts a write as alone, and returns whether it is routine. */
  add(kind: unknown, at: number): boolean {
    const routine = this.kinds.get(kind) ?? { alone: 0, at, gap: 0 };
    if (this.kinds.size === MAX_KINDS) this.kinds.clear();
    this.kinds.set(kind, routine);
    const gap = at - routine.at;
    const isSteady = Math.abs(gap - routine.gap) <= JITTER * gap;
    routine.at = at;
    routine.gap = gap;
    return routine.alone++ >= (isSteady ? STEADY_TIMES : ANY_TIMES);
  }

  noteReply(kind: unknown): void {
    const routine = this.kinds.get(kind);
    if (routine) routine.alone -= 2;
  }
}
