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

/** The listeners of one `connect()` client. */
export class Line {
  readonly listeners: Set<Listener> = new Set();
  /** Collects what the client says during `ask`. */
  answer: Answer | undefined;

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
    return this.ask({ type: 'DISPATCH', payload: { type: 'COMMIT' } }).init;
  }
}
