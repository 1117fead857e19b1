import { cut } from '../../core/cut';
import type { Navigation, Step } from '../../core/log/page-events';
import type { Story } from './story';

const MAX_QUOTED = 200;

/** Sets the app's or the user's text off from ours. */
type Quote = (text: string) => string;

export const isMaskedText = (text: string): boolean => /[([]redacted( \d+)?[)\]]|\*{3}/.test(text);

export function describeAct(event: Step | Navigation, quoteWhole: Quote): string {
  const quote: Quote = (text) => quoteWhole(cut(text, MAX_QUOTED));
  if (event.type === 'navigation')
    return event.way === 'reload'
      ? 'Reload the page'
      : `${event.way === 'traverse' ? 'Go back or forward to' : 'Open'} ${quote(event.address)}`;
  const { action, role, name, value, nth } = event;
  const kind = /^[a-z\d]+$/.test(role) ? role : quote(role);
  const target = `${kind}${name && ` ${quote(name)}`}${nth === undefined ? '' : ` (number ${nth + 1})`}`;
  if (action === 'click' || action === 'submit') return `${action === 'click' ? 'Click' : 'Submit'} ${target}`;
  if (value === '') return `Clear ${target}`;
  const verb = { type: 'Type', select: 'Choose', press: 'Press' }[action];
  return `${verb} ${value === undefined ? 'a masked value' : quote(value)} in ${target}`;
}

export const describeStart = ({ start }: Story, quote: Quote): string =>
  start.isLoad
    ? `Open ${quote(start.address)}`
    : `The recording begins at ${quote(start.address)}, after the page had loaded`;

export const fullAddress = ({ surroundings: { origin = '' } }: Story, address: string): string =>
  address.startsWith('/') ? origin + address : address;

/** Those that the report has. */
export function factsOf(story: Story): [name: string, text: string][] {
  const { browser, viewport, locale, timeZone } = story.surroundings;
  const time = new Date(story.error?.entry.time ?? story.start.time).toJSON() as string | null;
  const facts = {
    Address: fullAddress(story, story.address),
    Version: story.header.version,
    Time: time?.replace(/\.\d+/, ''),
    Browser: browser,
    Viewport: viewport && `${viewport.width} × ${viewport.height}`,
    Locale: locale,
    'Time zone': timeZone,
    Masked: story.header.masked?.join(', '),
  };
  return Object.entries(facts).filter((fact): fact is [string, string] => Boolean(fact[1]));
}
