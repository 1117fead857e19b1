import type { Sample, WaitingCounts } from '../../core/protocol/page';
import { formatCount } from './preview';

export function describeWaiting({ timers, replies, messages }: WaitingCounts): string {
  return [
    timers > 0 && formatCount(timers, 'timer'),
    replies > 0 && formatCount(replies, 'reply', 'replies'),
    messages > 0 && formatCount(messages, 'message'),
  ]
    .filter(Boolean)
    .join(', ');
}

/** The first of a list, and how many follow. */
export function describeSample({ count, first: [first = ''] }: Sample): string {
  return count > 1 ? `${first} and ${(count - 1).toLocaleString('en-US')} more` : first;
}
