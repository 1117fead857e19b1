import { diff } from '../../core/diff/diff';
import { netChanges } from '../../core/diff/net-changes';
import { messageOf } from '../../core/message-of';
import { copyData } from '../../core/values/copy';
import type { OwnAdapter, OwnChange } from '../adapters/own-adapter';
import { isOfPlainStore } from '../adapters/subscribable';
import type { Moment } from '../recording/history/write';
import { describeThrow, type ConnectedStore } from './connected-store';
import { after } from './eventual';
import { fitPatches, readChange } from './foreign-adapter';
import { MutationAudit } from './mutation-audit';
import { Subscription } from './subscription';
import type { WriteRouter } from './write-router';

/** A subscriber that answers every undo with a write must not start an endless exchange. */
const MAX_UNDOS = 3;

const UNREPORTED = '(unreported change)';
const REPORTS_IN_READ = "The adapter's read() reports a change, which would be a loop. Those reports are ignored.";
const WRONG_PATCHES =
  "The adapter's patches do not lead to the state that it reads, so the states are compared instead.";

/** Turns what an adapter reports into writes. Nothing that goes wrong here reaches the app. */
export class Reports {
  private readonly router: WriteRouter;
  private readonly store: ConnectedStore;
  private readonly audit: MutationAudit | undefined;
  private readonly subscription: Subscription;
  private undos = 0;
  private isReading = false;

  constructor(router: WriteRouter) {
    const { store, initialState } = router;
    this.router = router;
    this.store = store;
    this.audit = store.own.states ? undefined : new MutationAudit(store.read(), initialState);
    store.onAnswer = () => this.hear();
    this.subscription = new Subscription({
      subscribe: (report) => (store.adapter as OwnAdapter).subscribe(report, ...(store.isOwn ? [router] : [])),
      hear: this.hear,
      mayLoop: !store.isOwn && !isOfPlainStore(store.adapter),
      catchUp: () => this.catchUp(),
      notify: (notice) => router.notify('adapter', notice),
    });
    router.travel.refresh = () => this.catchUp();
    this.subscription.start();
  }

  stop(): void {
    this.subscription.stop();
  }

  /** Records what the app has changed without a report. */
  catchUp(): void {
    const { store, router } = this;
    if (store.isOwn) store.own.refresh?.();
    else if (netChanges(router.travel.shownState, store.read()).length > 0) this.hear({ label: UNREPORTED });
  }

  /** Returns whether the report changed anything. */
  private readonly hear = (given?: OwnChange): boolean => {
    const { router, store } = this;
    const { own, restoring } = store;
    let change = given ?? {};
    if (this.isReading) return (router.notify('adapter', REPORTS_IN_READ), false);
    if (restoring && !(store.isOwn && 'state' in change)) return ++restoring.reports > 0;
    // What the app answers with is no fault of the restore.
    if (restoring) restoring.conclusion ??= { shortfall: undefined };
    try {
      const { fate, ...rest } = store.isOwn ? change : {};
      if (fate) return router.travel.page.whileRestoring(fate, () => this.hear(rest));
      if (own.states === 'lazy' && change.patches && store.isInStep && router.takesPatchesAlone) {
        router.beforeWrite(change);
        return router.recordPatches(change.patches, change);
      }
      const isTraced = store.isOwn && 'previous' in change;
      const before = change.isOnPresent && store.isOwn ? router.present.moment : router.travel.shown;
      const read = store.isOwn && 'state' in change ? change.state : this.readAdapter();
      const state = store.recordable(read, () => before.state);
      if (!store.isOwn) change = this.checked(given, read, before.state);
      const write = isTraced
        ? { ...change, state }
        : { ...change, state, previous: before.state, patches: store.isInStep ? change.patches : undefined };
      let hasChanged = false;
      if (!this.isOwnReport(before.state, state)) {
        if (!own.asksFirst && !change.isJoining && this.refuses(write, before)) return true;
        if (!isTraced) router.beforeWrite(write);
        hasChanged = router.record(write);
        store.isInStep = true;
      }
      // Starting again would take the shown state for the present, so the check waits until the app is back.
      if (this.audit && !store.isCopying && !router.isAway()) this.findMutation(this.audit, read, hasChanged);
      return hasChanged;
    } catch (error) {
      const notice = error instanceof ReadError ? error.message : `An update could not be recorded: ${String(error)}`;
      router.notify(error instanceof ReadError ? 'adapter' : 'fault', notice);
      store.isInStep = false;
      return false;
    }
  };

  private readAdapter(): unknown {
    this.isReading = true;
    try {
      return this.store.adapter.read();
    } catch (error) {
      throw new ReadError(describeThrow('read', error));
    } finally {
      this.isReading = false;
    }
  }

  private checked(given: unknown, state: unknown, previous: unknown): OwnChange {
    const change = readChange(given, state);
    if (!change.patches) return change;
    const isUsable = this.store.isInStep && !this.store.isCopying;
    const patches = isUsable ? fitPatches(change.patches, previous, state) : undefined;
    if (isUsable && !patches) this.router.notify('patches', WRONG_PATCHES);
    return { ...change, patches };
  }

  /** Some stores tell of a restore only later. */
  private isOwnReport(previous: unknown, state: unknown): boolean {
    return (this.store.awaitsOwnReport &&= netChanges(previous, state).length === 0);
  }

  /** The store has already changed, so a refusal can only put it back. Returns whether that was needed, and worked. */
  private refuses({ label, action, state }: OwnChange, before: Moment): boolean {
    const { router, store } = this;
    if (router.admit({ label, action, state, changes: () => diff(before.state, state) })) return false;
    if (this.undos === MAX_UNDOS) return false;
    this.undos++;
    try {
      store.restore(before);
      return true;
    } catch (error) {
      router.notify('restore', `A blocked write could not be undone: ${messageOf(error)}`);
      return false;
    } finally {
      void after(store.restored, () => this.undos--);
    }
  }

  private findMutation(audit: MutationAudit, state: unknown, hasChanged: boolean): void {
    const { router, store } = this;
    const found = audit.afterUpdate(state, hasChanged);
    // A reducer often ignores an action. Other stores seldom report an update that changed nothing.
    if (found === 'too large' && !store.facts.hasReducer)
      router.notify(
        'mutation',
        'An update seemed to change nothing. If the app changes its state in place, the history misses that: this state is too large to check in full.',
      );
    if (!Array.isArray(found)) return;
    store.isCopying = true;
    router.restart(copyData(state), 'Restarted with copies');
    router.notify(
      'mutation',
      `The app changed ${router.describePath(found)} in place, which also changed the history so far. The history starts again here, from a copy of the state at each update, which is slower.`,
    );
  }
}

class ReadError extends Error {}
