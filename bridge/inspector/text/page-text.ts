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

/** The count goes first, since a long address is cut at its end. */
export function describeSample(title: string, sample: Sample | undefined): string {
  if (!sample?.count) return '';
  const { count, first } = sample;
  return count > 1 ? `${title} (${count.toLocaleString('en-US')}): ${first[0]}, …` : `${title}: ${first[0]}`;
}
