import { cut } from '../../core/cut';
import { LIMITS } from '../../core/limits';
import { MAX_SAMPLE, type PageStatus, type Sample } from '../../core/protocol/page';
import { frameOrigin } from '../page/frame';
import type { PageTravel } from '../travel/page-travel';

export function describePage(page: PageTravel, censor: (text: string) => string): PageStatus {
  const { wrappers, paused } = page;
  const clean = (text: string): string => cut(censor(text), LIMITS.label);
  const sample = (texts: readonly string[]): Sample => ({
    count: texts.length,
    first: texts.slice(0, MAX_SAMPLE).map(clean),
  });
  const pause = wrappers?.pause;
  const withheld = (isSendable: boolean): string[] =>
    (pause?.withheld ?? []).filter(({ send }) => Boolean(send) === isSendable).map(({ label }) => label);
  return {
    id: page.id,
    origin: frameOrigin(),
    time: page.time,
    whyNotPaused: page.isLive ? null : (page.whyNotPaused ?? null),
    waiting: { timers: 0, replies: 0, messages: 0, ...(paused && pause!.waiting.counts) },
    unsent: sample(withheld(true)),
    cancelled: sample(withheld(false)),
    unsaved: sample(paused ? wrappers!.unsaved : []),
    crash: paused?.crash === undefined ? null : clean(paused.crash),
    problems: sample([...page.problems, ...(pause?.problems ?? [])]).first,
    isLate: pause?.hasMissed === true,
    inputs: page.inputs,
    branch: page.lastBranch?.id ?? null,
  };
}
