import { PathTracker } from '../../core/log/path-tracker';
import type { Command, Place, Toggle } from '../../core/protocol/commands';
import { isPage } from '../../core/runtime';
import { fromAddress } from '../../core/values/address';
import type { WriteRouter } from '../writes/write-router';
import { applyEdit } from './apply-edit';
import { runAsUser } from './as-user';
import { call, listCallables } from './call';
import { Conflict } from './conflict';
import { exposeValue, readSlice } from './inspect';
import { forgetState, saveState } from './keep-state';
import { replayActions, reviveState } from './load';
import { describePreview, moveAction, rerun } from './rerun';
import { replay, revert } from './rework';
import { loadSettings, saveSettings } from './settings';
import { fetchSource, hasRun } from './sources';
import type { CommandTarget } from './target';
import { listWrites, settleConflicts } from './visit-writes';

function toggle(target: CommandTarget, which: Toggle, on: boolean): void {
  const { name, router } = target;
  if (which === 'held') return;
  if (which === 'locked') {
    router.present.catchUp();
    if (on && !router.locked) router.travel.ledger.blocked.clear();
    router.locked = on;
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
  router.commit(state, `${verb} #${seq}${label ? ` ${label}` : ''}`, 'live');
}

function carryOut(target: CommandTarget, command: Command): unknown {
  const { router, redaction } = target;
  switch (command.name) {
    case 'jump':
      return router.travel.jump(command.seq, command.together);
    case 'continue':
      return router.travel.continueFrom(command.seq);
    case 'forget-left':
      router.travel.left = undefined;
      return undefined;
    case 'writes':
      return listWrites(target);
    case 'conflicts':
      return settleConflicts(target, command.ids, command.apply);
    case 'toggle':
      return toggle(target, command.toggle, command.on);
    case 'clear':
      return router.clear();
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
    case 'edit':
      return applyEdit(router, command.place, command.edit);
    case 'update':
      router.present.catchUp();
      return router.commit(router.source.merge(command.update), 'Update from the panel', 'shown');
    case 'revert':
      return rework(target, 'Revert', command.seq);
    case 'replay':
      return rework(target, 'Replay', command.seq);
    case 'dispatch':
      return runAsUser(router, () => router.source.redux!.dispatch(command.action));
    case 'skip':
      return rerun(router, () => ({ skipped: [...command.seqs].sort((a, b) => a - b) }));
    case 'move':
      return rerun(router, (plan) => ({ swapped: moveAction(router.log, plan, command.seq, command.by < 0 ? -1 : 1) }));
    case 'recompute':
      return rerun(router, () => ({ isWhole: command.on }));
    case 'commit':
      router.travel.continueFrom(null);
      return router.clear('Committed');
    case 'callables':
      return listCallables(target);
    case 'call':
      return call(target, command.path, command.args);
    case 'preview':
      return describePreview(router, redaction);
    case 'load': {
      const { state, shortfalls } = reviveState(target, command.state);
      if (!command.isTrial) router.commit(state, command.label, 'live');
      return shortfalls;
    }
    case 'replay-actions':
      return replayActions(target, command.actions as unknown[], command.preloaded);
    case 'highlight':
      return target.notebook.highlight(command.component);
    case 'reset':
      return router.commit(router.initialState, 'Reset to the initial state', 'live');
    default:
      throw new Error('This page has an older mcrel package, which cannot do that. Update the package.');
  }
}

/** Carries out what the panel asks. The result may be a promise. What it throws is shown to the user. */
export function runCommand(target: CommandTarget, command: Command): unknown {
  try {
    const { travel } = target.router;
    const before = travel.visit?.ending;
    // These start from what the app shows, which must then be the present and not the step before it.
    if (before && ['edit', 'update', 'dispatch', 'call'].includes(command.name)) travel.finish();
    const result = carryOut(target, command);
    const ending = travel.visit?.ending;
    return ending && ending !== before ? ending.then(() => result) : result;
  } catch (error) {
    if (!(error instanceof Conflict)) throw error;
    // The keys below a redacted path are secret too, and a sanitizer may hide any but the first.
    const path = target.router.listing.isSanitized ? error.path.slice(0, 1) : error.path;
    throw new Conflict(target.redaction?.cut(path) ?? path, error.problem);
  }
}
