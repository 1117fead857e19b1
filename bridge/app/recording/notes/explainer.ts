import type { Entry } from '../../../core/log/entry';
import type { EntryLink } from '../../../core/log/notes';
import type { RendersStatus } from '../../../core/protocol/messages';
import { clockNow } from '../../../core/runtime';
import { shared } from '../../../core/shared';
import { pageCauses } from '../../page/causes';
import { pageEvents, type Events } from '../../page/events';
import { supplyReactHook } from '../../react/hook';
import { ReactWatch } from '../../react/react-watch';
import { CommitMatcher } from './commit-matcher';
import { Parents } from './parents';
import { Spans, type Made, type Subject } from './subject';

/** The entries of one task, or of one listener. */
interface Turn {
  readonly spans: Spans;
  readonly at: number;
  /** React commits in a microtask that it queues after a write has been recorded. */
  isExtended: boolean;
}

/** What a store knows of an entry's action. */
export interface ActionFacts {
  /** When its thunk or query started, in milliseconds since 1970. */
  readonly startedAt: number | undefined;
  /** Subscribers hear of it later. */
  readonly isDeferred: boolean;
  /** A middleware has queued it. */
  readonly isQueued?: boolean;
}

interface Censor {
  censor(text: string): string;
}

/** React reports a commit after its layout effects, whose writes belong to the next one. */
const LAYOUT_FRAME = /\bcommitLayoutEffect/;

const RESOLVED = /* @__PURE__ */ Promise.resolve();

/** Finds the causes and the renders of all entries in a frame, since one store's write leads to another's. */
export class Explainer {
  /** Of every store that redacts: a button's name can hold any store's secret. */
  readonly censors: Set<WeakRef<Censor>> = new Set();
  /** Release 2.1 uses these two, where its bridge shares a page with this one. */
  readonly replies: object = { ownAddresses: { add() {} } };
  readonly events: Events = pageEvents();
  private readonly parents = new Parents();
  private readonly watched = new Set<Subject>();
  private commits = new CommitMatcher();
  private turn: Turn | undefined;
  private readonly react = new ReactWatch({
    onCommit: (root) => this.commits.hear(root, this.turn !== undefined),
    onStatus: () => this.watched.forEach((subject) => subject.onStatus()),
  });

  get rendersStatus(): Omit<RendersStatus, 'since'> {
    const { hasReact, problem } = this.react;
    return { hasReact, problem: problem ?? null };
  }

  setWatched(subject: Subject, isWatched: boolean): void {
    if (isWatched) this.watched.add(subject);
    else this.watched.delete(subject);
    if (this.watched.size > 0) return this.react.start();
    this.react.stop();
    this.commits = new CommitMatcher();
  }

  highlight(component: string | null): void {
    this.react.highlight(component);
  }

  noteCrash(error: EntryLink, readAt: number): void {
    this.commits.noteCrash(error, readAt, this.turn !== undefined);
  }

  /** Call as the entry is made. */
  add(made: Made, entry: Entry, { startedAt, isDeferred, isQueued = false }: ActionFacts, isWatched: boolean): void {
    const isNewTurn = !this.turn;
    const turn = this.turn ?? this.startTurn(entry);
    turn.spans.add(made);
    this.parents.add(made, this.commits.rendered, startedAt !== undefined, isQueued);
    if (!isWatched || entry.details?.visit) return;
    if (isNewTurn) this.react.start();
    turn.isExtended = this.react.mayCommit;
    if (turn.isExtended && LAYOUT_FRAME.test(made.stack ?? '')) this.commits.addForNext(made);
    else this.commits.add(made, turn.at, isNewTurn, isDeferred);
  }

  private startTurn({ details }: Entry): Turn {
    const cause = this.events.current();
    // The render that follows is for this entry, and not for an earlier step.
    if (!cause?.isGuess) pageCauses().suggest(cause);
    const turn = (this.turn = { spans: new Spans(), at: clockNow(), isExtended: false });
    const isByApp = details?.origin === undefined || details.origin === 'filtered';
    this.parents.startTurn();
    const end = (): void => {
      if (turn.isExtended) {
        turn.isExtended = false;
        return void RESOLVED.then(end);
      }
      this.turn = undefined;
      if (cause && (isByApp || !cause.isGuess)) turn.spans.note((range) => ({ ...cause, ...range }));
    };
    void RESOLVED.then(end);
    return turn;
  }
}

const SHARED = /* @__PURE__ */ Symbol.for('mcrel.explainer.1');

export function pageExplainer(): Explainer {
  supplyReactHook();
  return shared<Explainer>(SHARED, () => new Explainer());
}
