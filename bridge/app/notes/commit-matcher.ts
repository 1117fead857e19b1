import { readCommit } from '../renders/commit';
import type { FiberRoot } from '../renders/fiber';
import { Spans, type Made } from './subject';

/** Redux Toolkit tells its subscribers of some actions only at the next frame. */
const MAX_DELAY_MS = 100;

let commitCount = 0;

/** Tells which entries a commit of React answers. */
export class CommitMatcher {
  /** The last entry of the latest commit that had any. */
  rendered: Made | undefined;
  private waiting: { readonly spans: Spans; readonly at: number; last: Made; isDeferred: boolean } | undefined;
  /** A commit that no entry explained. In a legacy root, zustand reports a write after its commit. */
  private early: FiberRoot | undefined;

  add(made: Made, at: number, isNewTurn: boolean, isDeferred: boolean): void {
    const { waiting, early } = this;
    // What rendered nothing in its own turn is no cause of a later commit.
    const goesOn = waiting && (!isNewTurn || (waiting.isDeferred && at - waiting.at < MAX_DELAY_MS));
    const next = (this.waiting = goesOn ? waiting : { spans: new Spans(), last: made, at, isDeferred });
    next.spans.add(made);
    next.last = made;
    next.isDeferred ||= isDeferred;
    this.early = undefined;
    if (early && made.subject.kind !== 'redux') this.hear(early, false);
  }

  hear(root: FiberRoot, isInTurn: boolean): void {
    const { waiting } = this;
    const startedAt = performance.now() - (root.current.actualDuration ?? 0);
    if (!waiting || (!isInTurn && startedAt - waiting.at > MAX_DELAY_MS)) {
      this.waiting = undefined;
      this.early = root;
      return void Promise.resolve().then(() => (this.early = undefined));
    }
    const commit = readCommit(root);
    if (!isInTurn && !commit.components.some(({ store }) => store > 0)) return;
    if (commit.components.length === 0) return;
    this.rendered = waiting.last;
    const { spans } = waiting;
    const id = ++commitCount;
    spans.note((range) => ({ kind: 'renders', ...range, id, ...commit, entries: spans.size, isGuess: !isInTurn }));
    this.waiting = undefined;
  }
}
