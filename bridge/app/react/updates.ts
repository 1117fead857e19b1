import type { FiberRoot } from './fiber';

/** Enough to tell that a commit has several causes. */
const MAX_WAITING = 50;

/** Hears the moment at which each update of a root is scheduled, and tells which of them a commit is for. */
export class Updates<Note> {
  private readonly root: FiberRoot;
  private waiting: { readonly note: Note; lanes: number }[] = [];
  private committed: Note[] | undefined;

  /** React adds a lane to `pendingLanes` for each update, and takes lanes off as it starts to commit them. */
  constructor(root: FiberRoot, describe: (isFirst: boolean) => Note, isAlike: (a: Note, b: Note) => boolean) {
    this.root = root;
    let pending = root.pendingLanes;
    const schedule = (lanes: number): void => {
      const last = this.waiting.at(-1);
      const note = describe(!last);
      if (last && isAlike(last.note, note)) last.lanes |= lanes;
      else if (this.waiting.push({ note, lanes }) > MAX_WAITING) this.waiting.shift();
    };
    const set = (lanes: number): void => {
      const before = pending;
      pending = lanes;
      try {
        if (before & ~lanes) this.finish(before & ~lanes);
        // An update in a lane that was pending already may be in any of them.
        else if (lanes !== 0) schedule(lanes & ~before || lanes);
      } catch {
        // The app's update goes on, with no cause.
      }
    };
    Object.defineProperty(root, 'pendingLanes', { get: () => pending, set });
  }

  /** Those of the commit that is under way, or else of the render. */
  get current(): readonly Note[] {
    return this.committed ?? this.waiting.map(({ note }) => note);
  }

  /** Call at each commit. */
  take(): readonly Note[] {
    const { current } = this;
    this.committed = undefined;
    if (this.root.pendingLanes === 0) this.waiting = [];
    return current;
  }

  stop(): void {
    Object.defineProperty(this.root, 'pendingLanes', { value: this.root.pendingLanes, writable: true });
  }

  private finish(done: number): void {
    this.committed = this.waiting.filter(({ lanes }) => lanes & done).map(({ note }) => note);
    this.waiting = this.waiting.filter((update) => (update.lanes &= ~done));
  }
}
