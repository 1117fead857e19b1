import { MAX_LISTED_COMPONENTS, type EntryLink } from '../../../core/log/notes';
import { factsOfKind } from '../../../core/protocol/kinds';
import { clockNow } from '../../../core/runtime';
import { nextTime } from '../../page/clock';
import { numberCommit, readCommit, type Commit } from '../../react/commit';
import type { FiberRoot } from '../../react/fiber';
import { Spans, type Made } from './subject';

/** Redux Toolkit tells its subscribers of some actions only at the next frame. */
const MAX_DELAY_MS = 100;

function joinCommits(first: Commit, second: Commit): Commit {
  const all = [...first.components, ...second.components];
  const components = all.slice(0, MAX_LISTED_COMPONENTS);
  return { ...first, components, more: first.more + second.more + all.length - components.length };
}

/** Entries that no commit has answered yet. */
interface Waiting {
  readonly spans: Spans;
  readonly first: Made;
  readonly firstAt: number;
  last: Made;
  /** The wait counts from here, or a reply that joins its fetch late would have no time left to render. */
  lastAt: number;
  isDeferred: boolean;
  crash?: EntryLink;
}

/** Tells which entries a commit of React answers. */
export class CommitMatcher {
  /** The last entry of the latest commit that had any. */
  rendered: Made | undefined;
  private waiting: Waiting | undefined;
  /** A commit that no entry explained. In a legacy root, zustand reports a write after its commit. */
  private early: FiberRoot | undefined;

  private readonly forNext: Made[] = [];
  /** Other roots may yet commit for the same entries. */
  private latest: { readonly spans: Spans; readonly id: number; commit: Commit; roots: FiberRoot[] } | undefined;

  /** For an entry that is made inside a commit. */
  addForNext(made: Made): void {
    this.forNext.push(made);
  }

  add(made: Made, at: number, isNewTurn: boolean, isDeferred: boolean): void {
    const { waiting, early } = this;
    // What rendered nothing in its own turn is no cause of a later commit.
    const goesOn = waiting && (!isNewTurn || (waiting.isDeferred && at - waiting.firstAt < MAX_DELAY_MS));
    const next = (this.waiting = goesOn
      ? waiting
      : { spans: new Spans(), first: made, firstAt: at, last: made, lastAt: at, isDeferred });
    next.spans.add(made);
    next.last = made;
    next.lastAt = at;
    next.isDeferred ||= isDeferred;
    this.early = this.latest = undefined;
    if (early && factsOfKind(made.subject).reports !== 'first') this.hear(early, false);
  }

  /** Call before the commit is heard. `readAt` is the time of the last entry that changed what the component read. */
  noteCrash(error: EntryLink, readAt: number, isInTurn: boolean): void {
    const { waiting } = this;
    if (waiting && (isInTurn || (readAt >= waiting.first.time && readAt <= waiting.last.time))) waiting.crash = error;
  }

  hear(root: FiberRoot, isInTurn: boolean): void {
    const { latest } = this;
    const id = numberCommit(root);
    if (isInTurn && latest && !latest.roots.includes(root)) {
      latest.roots.push(root);
      latest.commit = joinCommits(latest.commit, readCommit(root));
      this.note(false);
    } else this.match(root, id, isInTurn);
    if (this.forNext.length > 0) this.early = undefined;
    for (const [index, made] of this.forNext.splice(0).entries()) this.add(made, clockNow(), index === 0, false);
  }

  private match(root: FiberRoot, id: number, isInTurn: boolean): void {
    const { waiting } = this;
    const startedAt = clockNow() - (root.current.actualDuration ?? 0);
    if (!waiting || (!isInTurn && startedAt - waiting.lastAt > MAX_DELAY_MS)) {
      this.waiting = undefined;
      this.early = isInTurn ? undefined : root;
      return void Promise.resolve().then(() => (this.early = undefined));
    }
    const { crash } = waiting;
    const commit = { ...readCommit(root), ...(crash && { crash }) };
    if (!crash && !commit.components.some(({ store }) => isInTurn || store > 0)) return;
    this.rendered = waiting.last;
    this.waiting = undefined;
    this.latest = { spans: waiting.spans, id, commit, roots: [root] };
    this.note(!isInTurn);
  }

  private note(isGuess: boolean): void {
    const { spans, id, commit } = this.latest!;
    const at = isGuess ? { at: nextTime() } : undefined;
    spans.note((range) => ({ kind: 'renders', ...range, id, ...commit, entries: spans.size, isGuess, ...at }));
  }
}
