import type { Command } from '../../core/protocol/commands';
import { isNotFollowed } from '../adapters/own-adapter';
import { after, isPending, type Eventual } from '../travel/eventual';
import type { Move } from '../travel/page-travel';
import type { CommandTarget } from './target';

const OLDER_BRIDGE = 'The page also has an older mcrel package or extension.';

export function whyNotPaused({ hasOlderBridge }: CommandTarget, { pause }: Command): string | undefined {
  return pause === false || hasOlderBridge ? OLDER_BRIDGE : undefined;
}

/** A page whose store does not follow is left where it was. */
export function movePage(target: CommandTarget, command: Command, move: Move): Eventual<void> {
  const { page } = target.router.travel;
  const wasLive = page.isLive;
  const fail = (error: unknown): Eventual<never> =>
    after(wasLive && isNotFollowed(error) && page.leave(), () => {
      throw error;
    });
  try {
    const moved = page.move({ ...move, whyNotPaused: whyNotPaused(target, command) });
    return isPending(moved) ? moved.catch(fail) : moved;
  } catch (error) {
    return fail(error);
  }
}

export function jump(target: CommandTarget, command: Extract<Command, { name: 'jump' }>): Eventual<void> {
  const { travel, log, store } = target.router;
  const { page } = travel;
  const { seq, together, holds } = command;
  if (command.time !== undefined) return movePage(target, command, { time: command.time });
  if (seq === null) return page.leave(holds);
  // It throws for an entry that is not in the history.
  log.stateAt(seq);
  const time = log.at(seq)?.time ?? log.at(log.first)!.time;
  if (!together && page.isLatest(time)) return page.leave();
  const go = (): void => travel.show(seq);
  // A store that cannot travel still has a place on the page's clock.
  const leads = !store.unsupported.jump || page.storeCount === 1;
  return movePage(target, command, { time, ...(leads && { leader: { store: travel, go } }) });
}
