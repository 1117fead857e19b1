import type { PatchPath } from '../../../../store/types/patch';
import { formatPath } from '../../../core/values/path';
import type { Move, OwnChange, Report } from '../own-adapter';
import { listPaths, NOT_AS_GIVEN } from '../shortfall';
import { align } from './align';
import { shapeOfPart } from './contents';
import type { Library, Marker } from './library';
import { snapshotOf } from './place';
import { RestorePlan } from './plan-restore';
import { rewrite } from './rewrite';
import { showArgument } from './show-argument';
import { Sync, type Marks } from './sync';
import { Tree } from './tree';

const LOST_CLASS = 'Some objects came back as plain data, with no methods: the app has no instance that matches them.';

/** One call of an action. */
export interface Call {
  readonly name: string;
  readonly args: readonly unknown[];
}

/** Follows a graph of objects that change in place. It gives their snapshots and patches, and writes a snapshot back. */
export class Mirror implements Marker {
  private readonly library: Library;
  private readonly root: object;
  /** Sets the library's hooks for the first subscriber, and returns what removes them. */
  private readonly connect: () => () => void;
  private disconnect: (() => void) | undefined;
  private readonly subscribers = new Set<{ readonly report: Report; readonly isBridge: boolean }>();
  private readonly marks = new Map<object, Marks>();
  private builtTree: Tree | undefined;
  /** Changes that the tree has, and the subscribers have not heard of. */
  private unreported: Sync | undefined;
  /** False while the subscribers' last state may not be the tree's, so that patches might not fit it. */
  private isInStep = true;
  private restores = 0;
  private reports = 0;

  constructor(library: Library, root: object, connect: () => () => void) {
    this.library = library;
    this.root = root;
    this.connect = connect;
  }

  /** Built on first use, since a production build makes an adapter and never connects it. */
  private get tree(): Tree {
    return (this.builtTree ??= new Tree(this.library, this.root));
  }

  get isWatching(): boolean {
    return this.subscribers.size > 0;
  }

  markKey(live: object, key: unknown): void {
    this.marksOf(live).keys.add(key);
  }

  markOrder(live: object): void {
    this.marksOf(live).order = true;
  }

  markWhole(live: object): void {
    this.marksOf(live).whole = true;
  }

  read(): unknown {
    return this.library.untracked(() => {
      // The state of the last entry must not include half of the next, and the bridge may ask for it late.
      if (this.reports === 0 && ![...this.subscribers].some(({ isBridge }) => isBridge)) this.catchUp();
      if (!this.isWatching) this.unreported = undefined;
      return snapshotOf(this.tree.root);
    });
  }

  /** The snapshot of one object in the state, as last reported. */
  partFor(live: object): unknown {
    return snapshotOf(this.builtTree?.subjects.get(live)?.places[0]);
  }

  subscribe(report: Report, isBridge: boolean): () => void {
    if (!this.isWatching) {
      this.library.untracked(() => {
        this.catchUp();
        this.tree.watch(this);
      });
      this.isInStep = !this.unreported?.hasChanged;
      this.unreported = undefined;
      this.disconnect = this.connect();
    }
    const subscriber = { report, isBridge };
    this.subscribers.add(subscriber);
    return () => {
      if (!this.subscribers.delete(subscriber) || this.isWatching) return;
      this.disconnect!();
      this.tree.watch(undefined);
      this.marks.clear();
    };
  }

  /** Reports what has changed, and returns whether anything had. With `only`, other objects wait for the next report. */
  flush(call?: Call, extra?: OwnChange, only?: object): boolean {
    if (!this.isWatching || (this.marks.size === 0 && !this.unreported)) return false;
    const change = this.library.untracked((): OwnChange | undefined => {
      this.catchUp(only);
      const { hasChanged, patches } = this.unreported!;
      this.unreported = undefined;
      if (!hasChanged) return undefined;
      this.isInStep = true;
      return {
        ...(call && {
          label: call.name,
          action: { type: call.name, args: call.args.map((arg) => showArgument(this.tree, arg)) },
        }),
        ...(patches && { patches }),
        ...(this.restores > 0 && { state: snapshotOf(this.tree.root) }),
        ...extra,
      };
    });
    if (!change) return false;
    this.reports++;
    try {
      for (const { report } of this.subscribers) report(change);
    } finally {
      this.reports--;
    }
    return true;
  }

  /** `prepare` may make writes of its own, which count as part of the restore. */
  restore(state: unknown, move?: Move, prepare?: () => void): void {
    if (!move) this.flush();
    let shortfall: string | undefined;
    this.restores++;
    try {
      this.library.batch(() => {
        prepare?.();
        const { missed, losesClass } = this.write(state);
        const paths = missed.map((path) => ({ path }));
        if (losesClass) shortfall = LOST_CLASS;
        else if (paths.length > 0)
          shortfall = `The jump could not restore ${listPaths(paths, move?.describePath ?? formatPath)}: ${NOT_AS_GIVEN}.`;
      });
    } finally {
      this.restores--;
    }
    move?.conclude(shortfall);
  }

  /** The tree takes in these writes before the app's reactions run, so that only their answers are reported. */
  private write(state: unknown): { missed: PatchPath[]; losesClass: boolean } {
    const { tree } = this;
    if (shapeOfPart(state) !== tree.root.subject.shape) return { missed: [[]], losesClass: false };
    this.isInStep = false;
    this.unreported = undefined;
    try {
      this.catchUp();
      const { rewrites, losesClass } = new RestorePlan(tree, state as object);
      for (const planned of rewrites.values()) {
        this.markWhole(planned.live);
        rewrite(this.library, planned);
      }
      this.catchUp();
      return { missed: align(tree, state as object), losesClass };
    } finally {
      this.unreported = undefined;
    }
  }

  private catchUp(only?: object): void {
    const isNew = !this.builtTree;
    const { tree } = this;
    // With no hooks, anything may have changed.
    if (!this.isWatching && !isNew) for (const live of tree.subjects.keys()) this.markWhole(live);
    const sync = (this.unreported ??= new Sync(tree, this.isWatching && this.isInStep));
    for (const [live, marks] of this.marks) {
      if (only && live !== only) continue;
      this.marks.delete(live);
      const subject = tree.subjects.get(live);
      if (!subject) continue;
      for (const place of subject.places.slice()) sync.update(place, marks);
      subject.watcher?.renew?.();
    }
    sync.finish();
  }

  private marksOf(live: object): Marks {
    let marks = this.marks.get(live);
    if (!marks) this.marks.set(live, (marks = { keys: new Set(), order: false, whole: false }));
    return marks;
  }
}
