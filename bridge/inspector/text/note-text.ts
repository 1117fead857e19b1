import type {
  ComponentRenders,
  EventNote,
  ParentNote,
  RenderReason,
  RendersNote,
  ReplyNote,
} from '../../core/log/notes';
import { RENDER_REASONS } from '../../core/log/notes';
import { formatCount } from './preview';

function timersText({ timers = 0, waited = 0 }: EventNote | ReplyNote): string {
  if (timers === 0) return '';
  const time = waited > 0 ? ` of ${formatMs(waited)}${timers > 1 ? ' in all' : ''}` : '';
  return `, through ${timers === 1 ? 'a timer' : `${timers} timers`}${time}`;
}

export function eventText(note: EventNote): string {
  const { type, name, isGuess } = note;
  return `${isGuess ? 'Probably ' : ''}${name ? `${type} "${name}"` : type}${timersText(note)}`;
}

export function formatMs(ms: number): string {
  return ms < 0.1 ? '<0.1 ms' : `${ms.toLocaleString('en-US', { maximumFractionDigits: ms < 10 ? 1 : 0 })} ms`;
}

export function replyText(note: ReplyNote): string {
  const { address, duration, rivals, link, isGuess } = note;
  const others = rivals > 0 ? ` ${formatCount(rivals, 'other reply', 'other replies')} came at about that time.` : '';
  return `${link && !isGuess ? 'The' : 'Probably the'} reply from ${address}, after ${formatMs(Math.max(duration, 1))}${timersText(note)}.${others}`;
}

const WAYS: Record<ParentNote['way'], string> = {
  subscriber: 'a subscriber, during',
  dispatch: 'a middleware, during',
  effect: 'an effect, after the render for',
  request: 'the request that started at',
};

/** The parent's name follows this. */
export function parentText({ way, parent, isGuess, component }: ParentNote): string {
  const effect = component ? `effect of ${component}` : 'effect';
  if (!parent) return `An ${effect}, after a render for which no entry is known.`;
  const text = WAYS[way].replace('effect', () => effect);
  return isGuess ? `Probably ${text}` : text.replace(/^./, (first) => first.toUpperCase());
}

/** Why a commit's renders may not all be one entry's. */
export function commitCaveats({ entries, isGuess }: RendersNote): string[] {
  return [
    ...(entries > 1 ? [`It shares this commit with ${formatCount(entries - 1, 'other entry', 'other entries')}.`] : []),
    ...(isGuess ? ['They came a moment later, and are probably for this entry.'] : []),
  ];
}

const REASONS: Record<RenderReason, string> = {
  store: 'by its own subscription',
  state: 'by its own state',
  context: 'by a context',
  parent: 'through a parent',
  mount: 'mounted',
};

export function reasonsText(renders: Readonly<ComponentRenders>): string {
  const reasons = RENDER_REASONS.filter((reason) => renders[reason] > 0);
  const counted = (reason: RenderReason): string => `${renders[reason].toLocaleString('en-US')} ${REASONS[reason]}`;
  return reasons.length === 1 ? REASONS[reasons[0]!] : reasons.map(counted).join(', ');
}

/** What to do about a component's wasted renders, going by their likeliest reason. */
export function adviceFor({
  wasted,
  equal,
  store,
  state,
  context,
  parent,
  isMemo,
}: Readonly<ComponentRenders>): string | undefined {
  if (wasted === 0) return undefined;
  if (equal * 2 >= wasted)
    return 'Its selector returned a new but equal value. Memoize the selector, or compare with shallowEqual or useShallow.';
  const most = Math.max(store, state, context, parent);
  if (most === store) return 'Select only the values that it shows.';
  if (most === parent)
    return isMemo
      ? 'It is in memo, but a prop is new each time. Keep that prop stable.'
      : 'Wrap it in memo and keep its props stable, or stop its parent from rendering.';
  return most === context
    ? "Split the context, or memoize the provider's value."
    : 'Set its state only to a new value.';
}
