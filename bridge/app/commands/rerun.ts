import { applyPatches } from '../../../store/core/apply-patches';
import type { Redaction } from '../../core/codec/redaction';
import { diff } from '../../core/diff/diff';
import type { Log } from '../../core/log/log';
import { messageOf } from '../../core/message-of';
import type { Command } from '../../core/protocol/commands';
import { changeRecords } from '../../core/protocol/records';
import { isRerun, NO_RERUN, type RerunPlan, type RerunStatus } from '../../core/protocol/rerun';
import { deepEqual } from '../../core/values/equal';
import { mergeWrite } from '../travel/merge';
import type { Eventual } from '../travel/eventual';
import type { WriteRouter } from '../travel/write-router';
import { movePage } from './jump';
import { replayOn } from './rework';
import type { CommandTarget } from './target';

type Result = [state: unknown, rerun: RerunPlan & RerunStatus];

function isReduced(log: Log, seq: number): boolean {
  const { action, error } = log.at(seq)?.details ?? {};
  return action !== undefined && error === undefined;
}

function reduceAt({ store, log }: WriteRouter, state: unknown, seq: number): unknown {
  try {
    return store.reduce(state, log.at(seq)!.details!.action);
  } catch (error) {
    throw new Error(`The reducer threw at the action of #${seq}: ${messageOf(error)}`, { cause: error });
  }
}

/**
 * An entry with no action holds only results, such as a total. They were worked out from the recorded state, so they
 * hold for another only where the two agree.
 */
function replayWithoutAction(log: Log, state: unknown, seq: number, hasDiverged: boolean): unknown {
  const [before, after] = log.statesAt(seq - 1, seq);
  if (!hasDiverged) return replayOn(state, before, after, log.itemKeys);
  const merged = mergeWrite(before, after, state, log.itemKeys);
  if (merged.clashes.length === 0) return merged.state;
  throw new Error(`The history cannot be run past #${seq}, which has no action and changes what this run changes too.`);
}

/** The recorded actions do not lead to a preview that became the present, so a run can start only after it. */
function afterLastPreview(log: Log, oldest: number): number {
  for (let seq = log.last; seq >= oldest; seq--) {
    const { origin, from } = log.at(seq)!.details ?? {};
    if (origin === 'continued' && from === undefined) return seq + 1;
  }
  return oldest;
}

/** Runs the reducer again from the first entry that the plan touches. */
function run(router: WriteRouter, plan: RerunPlan): Result {
  const { log } = router;
  const [skipped, swapped] = [new Set(plan.skipped), new Map(plan.swapped)];
  const touched = [...skipped, ...swapped.keys()].reduce((a, b) => Math.min(a, b), Infinity);
  if (touched < log.first)
    throw new Error(`#${touched} is no longer in the history. Go back to live, and start again.`);
  const earliest = afterLastPreview(log, Math.max(router.listing.oldest, router.listing.start + 1));
  if (touched < earliest && log.at(earliest - 1)?.details?.origin === 'continued')
    throw new Error(`#${touched} cannot be run otherwise, since a preview became the present at #${earliest - 1}.`);
  const first = plan.isWhole ? Math.min(touched, earliest) : touched;
  const returnedTo = new Map<number | undefined, unknown>();
  for (let seq = first; seq <= log.last; seq++) returnedTo.set(log.at(seq)?.details?.from, undefined);

  let state = log.stateAt(first - 1);
  let recorded = state;
  let firstDifference: number | null = null;
  let latestRun = 0;
  for (let seq = first; seq <= log.last; seq++) {
    const { changes, details: { action, from, echoes } = {} } = log.at(seq)!;
    const due = swapped.get(seq) ?? seq;
    if (from !== undefined && from < first) state = log.stateAt(seq);
    else if (from !== undefined) {
      state = returnedTo.get(from);
      if (echoes) state = replayOn(state, ...log.statesAt(from, seq), log.itemKeys);
    } else if (action === undefined)
      state = replayWithoutAction(log, state, seq, !deepEqual(state, log.stateAt(seq - 1)));
    else if (!skipped.has(due) && isReduced(log, due)) state = reduceAt(router, state, due);

    latestRun = Math.max(latestRun, due);
    if (firstDifference === null) recorded = applyPatches(recorded, changes);
    // Amid a new order the states differ as a matter of course. They are compared once the same actions have run.
    if (firstDifference === null && latestRun === seq) {
      // Going on from the equal state keeps what is untouched identical, and the next comparison short.
      if (deepEqual(state, recorded)) recorded = state;
      else firstDifference = seq;
    }
    if (returnedTo.has(seq)) returnedTo.set(seq, state);
  }
  return [state, { ...plan, firstDifference }];
}

/** Changes part of the plan of the preview that the app shows, if it shows one. */
export function rerun(
  target: CommandTarget,
  command: Command,
  change: (plan: RerunPlan) => Partial<RerunPlan>,
): Eventual<void> {
  const { router } = target;
  const { travel, log } = router;
  if (!router.store.own.reducer) throw new Error('Only a Redux store has a reducer to run again.');
  router.present.catchUp();
  const earlier = travel.stay?.rerun ?? NO_RERUN;
  const plan = { ...earlier, ...change(earlier) };
  if (!isRerun(plan)) return travel.page.leave();
  // Before the page is paused, so that a plan that fails leaves it as it is.
  const [result, { last }] = [run(router, plan), log];
  const go = (): void => travel.preview(...(log.last === last ? result : run(router, plan)));
  return movePage(target, command, { time: null, leader: { store: travel, go } });
}

/** Call before a preview becomes the present. On a page that is not paused, actions may have come since it was made. */
export function refreshPreview(router: WriteRouter): void {
  const { travel, log, present } = router;
  present.catchUp();
  const { rerun: plan, last } = travel.stay ?? {};
  if (plan && last !== log.last) travel.page.whileRestoring('shown', () => travel.preview(...run(router, plan)));
}

/** The order in which the action of `seq` has changed places with the listed one before or after it. */
export function moveAction(log: Log, { swapped }: RerunPlan, seq: number, by: -1 | 1): RerunPlan['swapped'] {
  if (!isReduced(log, seq)) throw new Error(`Entry #${seq} is no action that the reducer ran.`);
  const order = new Map(swapped);
  const place = swapped.find(([, moved]) => moved === seq)?.[0] ?? seq;
  let other = place + by;
  for (; !isReduced(log, other) || log.at(other)!.details!.origin === 'filtered'; other += by) {
    // A branch or an edit starts from a state of its own.
    if (log.at(other)?.details?.action === undefined)
      throw new Error(`#${seq} has no ${by < 0 ? 'earlier' : 'later'} action next to it.`);
  }
  order.set(place, order.get(other) ?? other).set(other, seq);
  return [...order].filter(([at, moved]) => at !== moved).sort(([a], [b]) => a - b);
}

/** How the previewed state differs from the last entry's. */
export function describePreview({ listing, travel, log }: WriteRouter, redaction: Redaction | undefined): object {
  const { last, head } = listing.visible();
  const shown = listing.visibleState(travel.shownState);
  const changes = diff(head, shown, log);
  listing.redact(shown, changes);
  return { seq: last, changes: changeRecords(changes, redaction, [head, shown]) };
}
