import { applyPatches } from '../../store/apply-patches';
import type { PatchPath } from '../../store/patch';
import type { Recorder } from '../history/recorder';
import { loadSettings, saveSettings } from '../link/settings';
import type { Command, Edit, Place, Toggle } from '../protocol/commands';
import { fromAddress } from '../values/address';
import { valueAt } from '../values/children';
import { deepEqual } from '../values/equal';
import { writeAs } from '../visit/page';
import { exposeValue, readSlice } from './inspect';
import { forgetState, saveState } from './keep-state';
import { replayActions, reviveState } from './load';
import { carryPath, Conflict, planEdit, replay, revert } from './rework';
import { describePreview, skipActions } from './skip';
import { fetchSource } from './sources';
import type { CommandTarget } from './target';
import { listWrites, settleConflicts } from './visit-writes';

const EDIT_VERBS = { add: 'Add', replace: 'Edit', remove: 'Delete' } as const;

function toggle(target: CommandTarget, which: Toggle, on: boolean): void {
  const { name, recorder } = target;
  if (which === 'held') return;
  if (which === 'locked') {
    recorder.present.catchUp();
    if (on && !recorder.locked) recorder.travel.ledger.blocked.clear();
    recorder.locked = on;
    return;
  }
  if (which === 'paused') recorder.present.setPaused(on);
  if (which === 'trace') recorder.probes.trace = on;
  if (which === 'persist') {
    // Saving now tells the user at once if the state is too large.
    if (on) saveState(target);
    else forgetState(name);
    recorder.notify('kept', undefined);
    target.keepsState = on;
  }
  saveSettings(name, { ...loadSettings(name), [which]: on });
}

/** The path of a place in the state that the app shows. */
function locate({ log, travel }: Recorder, { seq, address }: Place): PatchPath {
  return carryPath(log, fromAddress(log.stateAt(seq), address), seq, travel.visit?.seq ?? log.last);
}

function applyEdit({ recorder }: CommandTarget, place: Place, edit: Edit): void {
  recorder.present.catchUp();
  const [real, seen] = [recorder.log, recorder.journal.visible()].map((version) => {
    const before = version.stateAt(place.seq);
    return valueAt(before, fromAddress(before, place.address));
  });
  if (!deepEqual(real, seen))
    throw new Error("The app's stateSanitizer changes this value, so it cannot be edited here.");
  const state = recorder.travel.shownState;
  const { changes, path } = planEdit(state, locate(recorder, place), edit);
  recorder.commit(applyPatches(state, changes), `${EDIT_VERBS[edit.op]} ${recorder.describePath(path)}`, 'shown');
}

function rework({ recorder }: CommandTarget, verb: 'Revert' | 'Replay', seq: number): void {
  recorder.present.catchUp();
  const { log } = recorder;
  const entry = log.at(seq);
  if (!entry) throw new Error(`Entry #${seq} is no longer in the history.`);
  // The label comes from what the panel may see.
  const { label } = recorder.journal.visible().at(seq)!;
  const state = verb === 'Revert' ? revert(log, seq) : replay(entry.changes, log.stateAt(seq - 1), log.head);
  recorder.commit(state, `${verb} #${seq}${label ? ` ${label}` : ''}`, 'live');
}

function carryOut(target: CommandTarget, command: Command): unknown {
  const { recorder, redaction } = target;
  switch (command.name) {
    case 'jump':
      return recorder.travel.jump(command.seq, command.together);
    case 'continue':
      return recorder.travel.continueFrom(command.seq);
    case 'forget-left':
      recorder.travel.left = undefined;
      return undefined;
    case 'writes':
      return listWrites(target);
    case 'conflicts':
      return settleConflicts(target, command.ids, command.apply);
    case 'toggle':
      return toggle(target, command.toggle, command.on);
    case 'clear':
      return recorder.clear();
    case 'read':
      return readSlice(recorder.journal.visible(), redaction, command.place, command.offset);
    case 'expose':
      return exposeValue(recorder.log, command.place);
    case 'source':
      return fetchSource(command.url);
    case 'breakpoints':
      recorder.probes.breakpoints = command.places.map(({ seq, address }) =>
        fromAddress(recorder.log.stateAt(seq), address),
      );
      return undefined;
    case 'edit':
      return applyEdit(target, command.place, command.edit);
    case 'update':
      recorder.present.catchUp();
      return recorder.commit(recorder.source.merge(command.update), 'Update from the panel', 'shown');
    case 'revert':
      return rework(target, 'Revert', command.seq);
    case 'replay':
      return rework(target, 'Replay', command.seq);
    case 'dispatch':
      if (recorder.locked) throw new Error('The app is locked. Unlock it first.');
      return writeAs('user', () => recorder.source.redux!.dispatch(command.action));
    case 'skip':
      return skipActions(recorder, command.seqs);
    case 'preview':
      return describePreview(recorder, redaction);
    case 'load': {
      const { state, shortfalls } = reviveState(target, command.state);
      if (!command.isTrial) recorder.commit(state, command.label, 'live');
      return shortfalls;
    }
    case 'replay-actions':
      return replayActions(target, command.actions as unknown[], command.preloaded);
    case 'reset':
      return recorder.commit(recorder.initialState, 'Reset to the initial state', 'live');
    default:
      throw new Error('This page has an older mcrel package, which cannot do that. Update the package.');
  }
}

/** Carries out what the panel asks. The result may be a promise. What it throws is shown to the user. */
export function runCommand(target: CommandTarget, command: Command): unknown {
  try {
    const { travel } = target.recorder;
    const before = travel.visit?.ending;
    // These start from what the app shows, which must then be the present and not the step before it.
    if (before && ['edit', 'update', 'dispatch'].includes(command.name)) travel.finish();
    const result = carryOut(target, command);
    const ending = travel.visit?.ending;
    return ending && ending !== before ? ending.then(() => result) : result;
  } catch (error) {
    if (!(error instanceof Conflict) || !target.redaction) throw error;
    // The keys below a redacted path are secret too.
    throw new Conflict(target.redaction.cut(error.path), error.problem);
  }
}
