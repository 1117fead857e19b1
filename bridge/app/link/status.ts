import { LIMITS } from '../../core/limits';
import type { StoreStatus } from '../../core/protocol/messages';
import { isPage } from '../../core/runtime';
import type { CommandTarget } from '../commands/target';
import { describeFrame } from '../page/frame';
import { pageBudget } from '../recording/history/budget';
import { describePage } from './page-status';

const NO_STORAGE = 'Only a page has a session storage to keep the state in.';

export function describeStatus({ name, router, notebook, keepsState }: CommandTarget): StoreStatus {
  const { stay, ledger, left, page } = router.travel;
  const frame = describeFrame();
  const rerun = stay?.rerun;
  const notices = [...router.present.notices.values()];
  if ((stay?.seq ?? Infinity) < router.listing.oldest)
    notices.push(
      `The app shows #${stay!.seq}, which newer entries have pushed out of the history. The panel cannot show it.`,
    );
  const { layer } = router.store.own;
  return {
    ...(layer && { layer }),
    name: notebook.censor(name).slice(0, LIMITS.label),
    kind: router.store.kind,
    frame: frame && notebook.censor(frame).slice(0, LIMITS.label),
    start: router.listing.start,
    last: router.log.last,
    oldest: router.listing.oldest,
    droppedBy: router.listing.droppedBy,
    ...(pageBudget().covers(router.listing) && {
      budget: Math.min(Math.floor(pageBudget().limit), Number.MAX_SAFE_INTEGER),
    }),
    cursor: stay?.seq ?? null,
    locked: router.locked,
    blocked: ledger.blocked.count,
    paused: router.present.paused,
    trace: router.tracer.capturesAll,
    persist: keepsState,
    sanitized: router.listing.isSanitized,
    skipped: stay?.rerun?.skipped ?? [],
    ...(rerun && { rerun: { swapped: rerun.swapped, isWhole: rerun.isWhole, firstDifference: rerun.firstDifference } }),
    unsupported: isPage() ? router.store.unsupported : { ...router.store.unsupported, persist: NO_STORAGE },
    notices: notices.map((notice) => notebook.censor(notice).slice(0, 2 * LIMITS.label)),
    visit: {
      background: ledger.arrived,
      echoes: ledger.dropped.count,
      sinceJump: ledger.dropped.count - (stay?.droppedBefore ?? 0),
      conflicts: ledger.conflicts.size,
      isBystander: false,
      left: left?.seq ?? null,
    },
    page: describePage(page, (text) => notebook.censor(text)),
    renders: notebook.rendersStatus,
  };
}
