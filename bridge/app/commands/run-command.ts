import { PathTracker } from '../../core/log/path-tracker';
import type { Command, Place, Toggle } from '../../core/protocol/commands';
import { isPage } from '../../core/runtime';
import { fromAddress } from '../../core/values/address';
import { reload } from '../page/frame';
import { after, isPending, type Eventual } from '../travel/eventual';
import type { WriteRouter } from '../travel/write-router';
import { editShown } from './apply-edit';
import { call, listCallables, runAsUser } from './call';
import { Conflict } from './conflict';
import { exposeValue, readSlice } from './inspect';
import { jump, whyNotPaused } from './jump';
import { forgetState, saveState } from './keep-state';
import { replayActions, reviveState } from './load';
import { describePreview, moveAction, refreshPreview, rerun } from './rerun';
import { replay, revert } from './rework';
import { loadSettings, saveSettings } from './settings';
import { fetchSource, hasRun } from './sources';
import type { CommandTarget } from './target';
import { applyDropped, listWrites, settleConflicts } from './listed-writes';

function toggle(target: CommandTarget, which: Toggle, on: boolean): void {
  const { name, router } = target;
  if (which === 'held') return;
  if (which === 'locked') {
    router.present.catchUp();
    if (on && !router.locked) router.travel.ledger.blocked.clear();
    router.locked = on;
    if (!on) router.travel.refresh();
    return;
  }
  if (which === 'paused') router.present.setPaused(on);
  if (which === 'trace') router.tracer.capturesAll = on;
  if (which === 'persist') {
    // Saving now tells the user at once if the state is too large.
    if (on) saveState(target);
    else forgetState(name);
    router.notify('kept', undefined);
    target.keepsState = on;
  }
  saveSettings(name, { ...loadSettings(name), [which]: on });
}

function setBreakpoints({ log, breakpoints }: WriteRouter, places: readonly Place[]): void {
  const trackers = places.map(({ seq, address }) =>
    PathTracker.at(log, seq, fromAddress(log.stateAt(seq), address)).travel(log, seq, log.last),
  );
  breakpoints.set(trackers, log.head);
}

function rework({ router }: CommandTarget, verb: 'Revert' | 'Replay', seq: number): void {
  router.present.catchUp();
  const { log } = router;
  if (!log.at(seq)) throw new Error(`Entry #${seq} is no longer in the history.`);
  // The label comes from what the panel may see.
  const { label } = router.listing.visible().at(seq)!;
  const state = verb === 'Revert' ? revert(log, seq) : replay(log, seq);
  router.commit(state, `${verb} #${seq}${label ? ` ${label}` : ''}`);
}

/** What needs no turn, since it leaves the app as it is. */
function answer(target: CommandTarget, command: Command): unknown {
  const { router, redaction } = target;
  const { page } = router.travel;
  switch (command.name) {
    case 'writes':
      return listWrites(target);
    case 'toggle':
      return toggle(target, command.toggle, command.on);
    case 'read':
      return readSlice(router.listing.visible(), redaction, command.place, command.offset);
    case 'expose':
      return exposeValue(router.log, command.place);
    case 'source':
      // Outside a page no origin fences a request in, so only the app's own scripts are fetched.
      if (!isPage() && !hasRun(router.log, command.url)) throw new Error('No update came from that script.');
      return fetchSource(command.url, command.time);
    case 'breakpoints':
      return setBreakpoints(router, command.places);
    case 'callables':
      return listCallables(target);
    case 'preview':
      return describePreview(router, redaction);
    case 'highlight':
      return target.notebook.highlight(command.component);
    case 'screen':
      return router.store.own.setOn?.(command.on);
    case 'forget-left':
      return page.forgetBranches();
    case 'dismiss':
      return page.dismissProblems();
    default:
      return page.inTurn(() => change(target, command));
  }
}

function continueFrom(target: CommandTarget, command: Command, seq: number): Eventual<void> {
  const { travel, log } = target.router;
  if (travel.left?.seq === seq) return travel.page.undoBranch(whyNotPaused(target, command));
  const moment = { state: log.stateAt(seq), mark: log.at(seq)?.details?.mark };
  return after(travel.page.leave(), () =>
    travel.commit(moment, `Continued from #${seq}`, { origin: 'continued', from: seq }),
  );
}

function change(target: CommandTarget, command: Command): unknown {
  const { router } = target;
  const { page } = router.travel;
  if (page.wrappers && command.frames) page.wrappers.windowEvents.companions = command.frames;
  /** What starts from the shown state makes that the present. Only Continue from here sends what the past withheld. */
  const branch = (sends: boolean = false): void => page.branch(sends, command.branch);
  const onPresent = (run: () => unknown): unknown => after(page.leave(), run);
  const commitOnShown = ({ state, label }: { state: unknown; label: string }): void => (
    branch(),
    router.commit(state, label)
  );
  switch (command.name) {
    case 'jump':
      return jump(target, command);
    case 'depart':
      return page.depart(whyNotPaused(target, command));
    case 'resume':
      // Taking its turn has done it.
      return page.drained();
    case 'continue':
      if (command.seq !== null) return continueFrom(target, command, command.seq);
      refreshPreview(router);
      return (branch(command.sends ?? true), page.drained());
    case 'undo-branch':
      return page.undoBranch(whyNotPaused(target, command), command.holds);
    case 'reload':
      return onPresent(reload);
    case 'conflicts':
      return settleConflicts(target, command.ids, command.apply);
    case 'apply-write':
      return onPresent(() => applyDropped(target, command.id));
    case 'clear':
      return onPresent(() => router.clear());
    case 'edit':
      return commitOnShown(editShown(router, command.place, command.edit));
    case 'update':
      router.present.catchUp();
      return commitOnShown({ state: router.store.merge(command.update), label: 'Update from the panel' });
    case 'revert':
      return onPresent(() => rework(target, 'Revert', command.seq));
    case 'replay':
      return onPresent(() => rework(target, 'Replay', command.seq));
    case 'dispatch':
      return runAsUser(router, branch, () => router.store.own.reducer!.dispatch(command.action));
    case 'call':
      return call(target, branch, command.path, command.args);
    case 'skip':
      return rerun(target, command, () => ({ skipped: [...command.seqs].sort((a, b) => a - b) }));
    case 'move':
      return rerun(target, command, (plan) => ({
        swapped: moveAction(router.log, plan, command.seq, command.by < 0 ? -1 : 1),
      }));
    case 'recompute':
      return rerun(target, command, () => ({ isWhole: command.on }));
    case 'commit':
      refreshPreview(router);
      branch();
      // The branch is kept, so that the user can return to the present that it left.
      return router.present.restart(router.present.moment, 'Committed');
    case 'load':
      return after(!command.isTrial && page.leave(), () => {
        const { state, shortfalls } = reviveState(target, command.state);
        if (!command.isTrial) router.commit(state, command.label);
        return shortfalls;
      });
    case 'replay-actions':
      return onPresent(() => replayActions(target, command.actions as unknown[], command.preloaded));
    case 'reset':
      return onPresent(() => router.commit(router.initialState, 'Reset to the initial state'));
    default:
      throw new Error('This page has an older mcrel package, which cannot do that. Update the package.');
  }
}

/** Carries out what the panel asks. The result may be a promise. What it throws is shown to the user. */
export function runCommand(target: CommandTarget, command: Command): unknown {
  function rethrow(error: unknown): never {
    if (!(error instanceof Conflict)) throw error;
    // The keys below a redacted path are secret too, and a sanitizer may hide any but the first.
    const path = target.router.listing.isSanitized ? error.path.slice(0, 1) : error.path;
    throw new Conflict(target.redaction?.cut(path) ?? path, error.problem);
  }
  try {
    const result = answer(target, command);
    return isPending(result) ? result.catch(rethrow) : result;
  } catch (error) {
    return rethrow(error);
  }
}
