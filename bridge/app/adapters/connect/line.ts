import { inMicrotask } from '../../../core/runtime';
import { ABSENT } from '../../../core/values/children';

export type Listener = (message: object) => void;

/** What a client said while it was being told something. */
export interface Answer {
  /** The state of its last `init`, or `ABSENT`. */
  init: unknown;
  /** It sent a whole history, as clients do to confirm an import. */
  hasHistory: boolean;
  /** Its last `send` of an action. */
  sent: { readonly action: unknown; readonly state: unknown } | undefined;
}

const NO_LISTENER = 'This library does not listen to the debugger, so its state cannot be set.';

function tellQuietly(listener: Listener, type: 'START' | 'STOP'): void {
  try {
    listener({ type, source: '@devtools-extension' });
  } catch {
    // Many listeners expect a payload in every message. Opening a panel must not throw in the app.
  }
}

/** The listeners of one `connect()` client. */
export class Line {
  readonly listeners: Set<Listener> = new Set();
  /** Collects what the client says during `ask`. */
  answer: Answer | undefined;
  private isWatched = false;
  private readonly earlierAnswer: (() => readonly unknown[] | undefined) | undefined;

  /** While a client's earlier calls are replayed, `earlierAnswer` gives the state that it held then, or none. */
  constructor(earlierAnswer?: () => readonly unknown[] | undefined) {
    this.earlierAnswer = earlierAnswer;
  }

  get whyDeaf(): string | undefined {
    return this.listeners.size === 0 ? NO_LISTENER : undefined;
  }

  listen(listener: Listener): void {
    this.listeners.add(listener);
    if (this.isWatched) inMicrotask(() => this.listeners.has(listener) && tellQuietly(listener, 'START'));
  }

  close(): void {
    this.listeners.clear();
    this.isWatched = false;
  }

  setWatched(isWatched: boolean): void {
    if (isWatched === this.isWatched) return;
    this.isWatched = isWatched;
    for (const listener of this.listeners) tellQuietly(listener, isWatched ? 'START' : 'STOP');
  }

  tell(message: object): void {
    // Assigned, not spread: a message may have getters that tell what the client looks at.
    Object.assign(message, { source: '@devtools-extension' });
    for (const listener of this.listeners) listener(message);
  }

  /** Passes on one of the monitor's actions. */
  dispatch(payload: object): void {
    this.tell({ type: 'DISPATCH', payload });
  }

  ask(message: object): Answer {
    const outer = this.answer;
    const answer: Answer = (this.answer = { init: ABSENT, hasHistory: false, sent: undefined });
    try {
      this.tell(message);
    } finally {
      this.answer = outer;
    }
    return answer;
  }

  /** An import carries the values themselves, where a jump carries JSON. The client ends at the last of `steps`. */
  askToImport(steps: readonly { readonly state: unknown }[]): Answer {
    const ids = [...steps.keys()];
    const lifted = { type: 'PERFORM_ACTION', action: { type: '@@INIT' }, timestamp: Date.now() };
    const nextLiftedState = {
      actionsById: Object.fromEntries(ids.map((id) => [id, lifted])),
      computedStates: steps,
      currentStateIndex: steps.length - 1,
      nextActionId: steps.length,
      skippedActionIds: [],
      stagedActionIds: ids,
    };
    return this.ask({ type: 'DISPATCH', payload: { type: 'IMPORT_STATE', nextLiftedState } });
  }

  /**
   * A client answers a commit with its current state, or else this gives `ABSENT`. Never for one that keeps a history
   * of its own, which it would drop.
   */
  readBack(): unknown {
    const earlier = this.earlierAnswer?.();
    if (earlier) return earlier.length > 0 ? earlier[0] : ABSENT;
    return this.ask({ type: 'DISPATCH', payload: { type: 'COMMIT' } }).init;
  }
}
