import type { EntryLink } from '../../../core/log/notes';
import { messageOf } from '../../../core/message-of';
import { setOwnTimeout } from '../../../core/runtime';
import { pageCauses } from '../../page/causes';
import { allElements } from '../../page/elements';
import { isPasswordField, notePassword } from '../../page/passwords';
import { numberCommit, readCommit } from '../../react/commit';
import { elementOf, type FiberRoot } from '../../react/fiber';
import { FieldWatch } from '../../react/field-watch';
import { findRoots, isInUse } from '../../react/roots';
import { StateReader } from '../../react/state-reader';
import { hearRootThrows, hearWindowThrows, inputsOf, type Throw } from '../../react/throws';
import type { EventRecorder } from '../events/event-recorder';
import type { Present } from '../history/present';
import { pageExplainer } from '../notes/explainer';
import type { Notebook } from '../notes/notebook';
import { findChangesRead, type NamedHistory } from './changes-read';
import { isLive } from './shown-values';
import { StateEntries } from './state-entries';
import type { StateJournal } from './state-journal';
import { UpdateCauses } from './update-causes';

const MAX_RETRY_MS = 1_000;

/** Where the components' state is kept. */
export interface ComponentLog {
  readonly present: Present;
  readonly notebook: Notebook;
  readonly events: Pick<EventRecorder, 'addError' | 'forgetErrorsIn'>;
  /** False in the past, during the return, and while recording is paused. */
  isRecording(): boolean;
  stores(): NamedHistory[];
  /** Called in the commit that empties a root after an error. */
  onRootCrash(root: FiberRoot, time: number): void;
}

/** An error that no commit has answered yet. */
interface Failure {
  readonly thrown: Throw;
  readonly link: EntryLink | undefined;
}

/** Records the components' state and their errors, from its construction until `stop`. */
export class ComponentRecorder {
  private readonly log: ComponentLog;
  private readonly entries: StateEntries;
  private readonly reader = new StateReader(isLive);
  private readonly roots = new Map<FiberRoot, { readonly causes: UpdateCauses; readonly stop: () => void }>();
  private readonly fields = new FieldWatch(() => this.guard(() => this.hearInput()));
  private readonly onThrow = (thrown: Throw): void => this.guard(() => this.hearThrow(thrown));
  private readonly stopHearingThrows = hearWindowThrows(this.onThrow);
  private failures: Failure[] = [];
  /** The first entry that waits for its commit, since its render has thrown. */
  private firstUncommitted: number | undefined;
  private hasMissedCommits = false;

  constructor(log: ComponentLog) {
    this.log = log;
    this.entries = new StateEntries(log.present);
    // A password may have been typed before anything listened.
    for (const element of allElements()) if (isPasswordField(element)) notePassword(element as HTMLInputElement);
    this.entries.start(this.reader.readAll(this.watchRoots()));
  }

  get journal(): StateJournal {
    return this.entries.journal;
  }

  onCommit(root: FiberRoot): void {
    this.guard(() => this.hear(root));
  }

  /** Records what differs from the mounted components, if commits have gone unrecorded or the log may have moved. */
  catchUp(hasMoved: boolean = false): void {
    this.hasMissedCommits ||= hasMoved;
    if (!this.hasMissedCommits || !this.log.isRecording()) return;
    this.hasMissedCommits = false;
    this.entries.catchUp(this.reader.readAll(this.watchRoots()), this.fields.takeChanges());
  }

  stop(): void {
    this.fields.stop();
    this.stopHearingThrows();
    for (const { stop } of this.roots.values()) stop();
  }

  private guard(run: () => void): void {
    try {
      run();
    } catch (error) {
      this.hasMissedCommits = true;
      this.log.present.notify('fault', `A change of components' state could not be recorded: ${messageOf(error)}`);
    }
  }

  private watchRoots(): FiberRoot[] {
    const roots = findRoots();
    for (const root of roots) this.causesOf(root);
    return roots;
  }

  private causesOf(root: FiberRoot): UpdateCauses {
    if (!this.roots.has(root)) {
      for (const [other, { stop }] of this.roots) if (!isInUse(other) && this.roots.delete(other)) stop();
      const [causes, stopHearing] = [new UpdateCauses(root), hearRootThrows(root, this.onThrow)];
      this.roots.set(root, { causes, stop: () => (causes.stop(), stopHearing()) });
    }
    return this.roots.get(root)!.causes;
  }

  private hear(root: FiberRoot): void {
    const [origin, id] = [this.causesOf(root).take(), numberCommit(root)];
    if (!this.log.isRecording()) return void (this.hasMissedCommits = true);
    pageCauses().suggest(origin.cause);
    if (this.hasMissedCommits) return this.catchUp();
    const { log } = this.log.present;
    const listed = this.entries.add(this.reader.readCommit(root), this.fields.takeChanges(), origin);
    const first = this.firstUncommitted ?? log.last - listed + 1;
    this.firstUncommitted = undefined;
    const crash = this.settleFailures(root);
    if (crash) this.log.events.forgetErrorsIn(0);
    if (first > log.last) return;
    let entries = 0;
    for (let seq = first; seq <= log.last; seq++) if (!log.at(seq)?.details?.origin) entries++;
    const commit = { ...readCommit(root), ...(crash && { crash }) };
    this.log.notebook.add({ kind: 'renders', first, last: log.last, id, entries, isGuess: false, ...commit });
  }

  private hearInput(): void {
    if (this.log.isRecording()) this.entries.addFields(this.fields.takeChanges());
    else this.hasMissedCommits = true;
  }

  private hearThrow(thrown: Throw): void {
    if (!this.log.isRecording()) return;
    const { error, root, fiber, component } = thrown;
    const { present, notebook, events } = this.log;
    const changed = fiber && !this.hasMissedCommits ? this.reader.readAttempt(fiber) : [];
    const listed = this.entries.add({ unmounted: [], mounted: [], changed }, [], this.causesOf(root).peek());
    if (listed > 0) this.firstUncommitted ??= present.log.last - listed + 1;
    const histories = { stores: this.log.stores(), layer: { name: notebook.name, present }, journal: this.journal };
    const changes = fiber ? findChangesRead(inputsOf(fiber), this.reader.holderOf(fiber)?.position, histories) : [];
    const link = events.addError(error, { ...(component && { component }), ...(changes.length > 0 && { changes }) });
    if (link) pageExplainer().noteCrash(link, changes[0]?.entry.time ?? 0);
    events.forgetErrorsIn(MAX_RETRY_MS);
    // React may render again with no error.
    if (this.failures.push({ thrown, link }) === 1) setOwnTimeout(() => (this.failures = []), 0);
  }

  /** Says what became of the errors, and returns the first one that this commit is the end of. */
  private settleFailures(root: FiberRoot): EntryLink | undefined {
    let first: EntryLink | undefined;
    const isEmptied = elementOf(root.current) == null;
    this.failures = this.failures.filter(({ thrown, link }) => {
      const boundary = isEmptied ? undefined : thrown.findBoundary();
      if (thrown.root !== root || (!isEmptied && boundary === undefined)) return true;
      this.log.events.addError(thrown.error, boundary ? { source: 'boundary', boundary } : { source: 'uncaught' });
      first ??= link;
      return false;
    });
    if (first && isEmptied) this.log.onRootCrash(root, first.time);
    return first;
  }
}
