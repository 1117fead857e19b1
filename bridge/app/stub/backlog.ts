import { inMicrotask } from '../../core/runtime';
import { pageCauses } from '../page/causes';
import { nextTime } from '../page/clock';
import { pageEvents } from '../page/events';
import type { Circumstances } from '../page/replayed';
import { captureError, framesOf } from '../page/stack';
import { pageInstallation } from '../page/wrappers/installation';
import { runningComponent } from '../react/hook';
import type { Bridge } from './handover';

type Run = (bridge: Bridge) => void;

interface Call {
  readonly run: Run;
  /** The calls between two runs of the microtask queue have the same one. */
  readonly turn: number;
  readonly circumstances: Circumstances | undefined;
}

/** A history keeps no more by default. */
const MAX_CALLS = 10_000;
/** The longest call site that an app can ask for. */
const MAX_FRAMES = 210;
/** The bridge ends a turn within this many microtasks, also under zone.js. */
const MICROTASKS_BETWEEN_TURNS = 4;

/** The name of the one write that stands for all that did not fit. */
export const OVERFLOW: string = '(changes while Mcrel loaded)';

async function endOfTurn(): Promise<void> {
  for (let left = MICROTASKS_BETWEEN_TURNS; left > 0; left--) await Promise.resolve();
}

function runQuietly(run: () => void): void {
  try {
    run();
  } catch {
    // The app's call has long returned, and the later ones must still be recorded.
  }
}

/** Keeps what the bridge must record until that has loaded. From then on, each call runs at once. */
export class Backlog {
  /** Set once all calls have run. */
  bridge: Bridge | undefined;
  private readonly calls = new Set<Call>();
  private readonly overflow = new Map<object, Call>();
  private readonly endings: (() => void)[] = [];
  private turn = 0;
  private isInTurn = false;

  get isFull(): boolean {
    return this.calls.size >= MAX_CALLS;
  }

  /** For a call that makes no entry. */
  add(run: Run): void {
    if (this.bridge) run(this.bridge);
    else this.calls.add({ run, turn: this.turn, circumstances: undefined });
  }

  /**
   * Returns the time of the entry that `run` will make. `ownFrames` lie between this method and the app's code.
   * Once the backlog is full, only the latest call of each `source` is kept.
   */
  addEntry(run: Run, ownFrames: number = 0, source?: object): number {
    if (this.bridge) return (run(this.bridge), NaN);
    // A store's first report may also make its first entry.
    const times = [nextTime(), nextTime()];
    const error = captureError(MAX_FRAMES);
    const circumstances: Circumstances = {
      times,
      cause: pageEvents().current(),
      component: runningComponent(),
      callers: () => framesOf(error, 2 + ownFrames),
      afterAll: (ending) => this.afterAll(ending),
    };
    pageInstallation().wrappers?.addresses.note(times[0]!);
    const call = { run, turn: this.takeTurn(), circumstances };
    if (source && this.isFull) {
      this.calls.delete(this.overflow.get(source)!);
      this.overflow.set(source, call);
    }
    this.calls.add(call);
    return times[0]!;
  }

  afterAll(run: () => void): void {
    if (this.bridge) run();
    else this.endings.push(run);
  }

  /** It takes only microtasks, so nothing of the app's comes between. */
  async replay(bridge: Bridge): Promise<void> {
    let turn = 0;
    for (const call of this.calls) {
      if (call.turn !== turn) await endOfTurn();
      turn = call.turn;
      this.calls.delete(call);
      if (call.circumstances) bridge.setCircumstances(call.circumstances);
      pageCauses().runFor(call.circumstances?.cause, () => runQuietly(() => call.run(bridge)));
      if (this.calls.size === 0) await endOfTurn();
    }
    bridge.setCircumstances(undefined);
    this.bridge = bridge;
    this.overflow.clear();
    this.endings.splice(0).forEach(runQuietly);
  }

  private takeTurn(): number {
    if (this.isInTurn) return this.turn;
    this.isInTurn = true;
    inMicrotask(() => (this.isInTurn = false));
    return ++this.turn;
  }
}
