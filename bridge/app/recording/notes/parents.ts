import type { EntryLink, ParentNote } from '../../../core/log/notes';
import { factsOfKind } from '../../../core/protocol/kinds';
import { replayed } from '../../page/replayed';
import { runningComponent } from '../../react/hook';
import { isInEffect, isInsideCall, isInsideDispatch, isInsideReport } from '../causes/stacks';
import type { Made } from './subject';

/** React runs a passive effect within about a frame of its commit. */
const EFFECT_DELAY_MS = 200;
/** How many of a turn's entries are looked at as the parent of another. */
const MAX_CANDIDATES = 8;

export function linkTo({ subject, seq, time }: Made): EntryLink {
  return { store: subject.name, seq, time };
}

export function noteParent(
  child: Made,
  way: ParentNote['way'],
  parent: EntryLink | null,
  isGuess: boolean,
  component?: string,
): void {
  const { seq } = child;
  child.subject.add({ kind: 'parent', first: seq, last: seq, way, parent, isGuess, ...(component && { component }) });
}

const stackOf = ({ stack }: Made): string => stack!;

/** Reads from call sites which entry another was made in answer to. */
export class Parents {
  private candidates: Made[] = [];
  /** The latest entry that was not an effect's. */
  private plain: Made | undefined;
  private latestStack: { readonly stack: string; readonly isEffect: boolean } | undefined;

  startTurn(): void {
    this.candidates = [];
  }

  /** `rendered` is the entry that React last committed for, if that is known. */
  add(made: Made, rendered: Made | undefined, hasParent: boolean, isQueued: boolean): void {
    const { stack } = made;
    if (stack === undefined) return void (this.plain = made);
    if (this.latestStack?.stack !== stack) this.latestStack = { stack, isEffect: isInEffect(stack) };
    const { isEffect } = this.latestStack;
    if (this.candidates.length > 0 && factsOfKind(made.subject).reports === 'last') this.adoptEarlier(made);
    const before = isQueued ? this.candidates.findLast(({ subject }) => subject === made.subject) : undefined;
    if (!hasParent && !this.findOuter(made)) {
      if (before) noteParent(made, 'dispatch', linkTo(before), true);
      else if (isEffect) this.noteEffect(made, rendered);
    }
    if (!isEffect) this.plain = made;
    if (this.candidates.push(made) > MAX_CANDIDATES) this.candidates.splice(1, 1);
  }

  /** A `connect()` client reports a write only after its subscribers have made theirs. */
  private adoptEarlier(made: Made): void {
    this.candidates = this.candidates.filter((earlier) => {
      const isInside = isInsideReport(stackOf(earlier), stackOf(made));
      if (isInside) noteParent(earlier, 'subscriber', linkTo(made), false);
      return !isInside;
    });
  }

  private findOuter(made: Made): boolean {
    const stack = stackOf(made);
    for (const outer of this.candidates.toReversed()) {
      const { reports, hasReducer } = factsOfKind(outer.subject);
      if (reports === 'last' || stack === stackOf(outer)) continue;
      // Only our own store's call sites start in the app's code.
      const isSubscriber = (reports === 'in-call' ? isInsideCall : isInsideReport)(stack, stackOf(outer));
      if (!isSubscriber && !(hasReducer && isInsideDispatch(stack, stackOf(outer)))) continue;
      noteParent(made, isSubscriber ? 'subscriber' : 'dispatch', linkTo(outer), !isSubscriber);
      return true;
    }
    return false;
  }

  private noteEffect(made: Made, rendered: Made | undefined): void {
    const { plain } = this;
    const latest = rendered && rendered.time >= (plain?.time ?? 0) ? rendered : plain;
    const isRecent = latest && made.time - latest.time < EFFECT_DELAY_MS;
    const component = replayed()?.component ?? runningComponent();
    noteParent(made, 'effect', isRecent ? linkTo(latest) : null, Boolean(isRecent), component);
  }
}
