import { cut } from '../../core/cut';
import type { Entry } from '../../core/log/entry';
import type { Body, EntryLink, PageEvent } from '../../core/log/page-events';
import type { WatchedStore } from '../link/watched-store';
import { mapStack } from '../queries/call-sites';
import { ERROR_SOURCE_TEXTS, eventSummary } from '../text/event-text';
import type { Item } from './answer';

/** What an event's label leaves out. An answer has more room for that than a row of the panel. */
export function summarizeEvent(event: PageEvent): string {
  if (event.type === 'console') return `console.${event.level}`;
  if (event.type !== 'error') return eventSummary(event);
  return ERROR_SOURCE_TEXTS[event.source] + (event.component ? `, in ${event.component}` : '');
}

/** The fields that a row of a timeline has room for. */
export function briefEvent(event: PageEvent): object {
  const fields = Object.entries(event).filter(([, value]) => typeof value !== 'object');
  return Object.fromEntries(fields.map(([key, value]) => [key, typeof value === 'string' ? cut(value, 160) : value]));
}

/** All that is known of an event beyond its row. Its texts share about `room` characters. */
export async function describeEvent(
  store: WatchedStore,
  entry: Entry,
  event: PageEvent,
  room: number,
  nameLink: (link: EntryLink) => string,
): Promise<{ readonly lines: readonly string[]; readonly data: Item['data'] }> {
  const lines: string[] = [];
  const data: Record<string, unknown> = { ...event };
  function addText(title: string, text: string, most: number): string {
    const shown = cut(text, most);
    const rest =
      text.length > most ? ` (the first ${most} of ${text.length} characters; raise the limit for more)` : '';
    lines.push(`${title}${rest}:`, ...shown.split('\n').map((line) => `  ${line}`));
    return shown;
  }
  function addBody(title: string, field: string, body: Body | undefined): void {
    if (!body) return;
    const most = Math.floor(room / 3);
    const text = addText(title + (body.isCut ? ', of which only the start was recorded' : ''), body.text, most);
    data[field] = { text, isCut: body.isCut || body.text.length > most };
  }
  if (event.type === 'request') {
    addBody('Request body', 'requestBody', event.requestBody);
    addBody('Response body', 'responseBody', event.responseBody);
    if (event.state === 'done' && !event.responseBody)
      lines.push('Response body: None was recorded. One is while a debugger is attached, once the app reads it.');
  }
  if (event.type === 'message') addBody('Body', 'body', event.body);
  if ('message' in event) data.message = addText('Message', event.message, Math.floor(room / 4));
  if (event.type === 'error') {
    const { component, boundary, changes = [] } = event;
    if (component) lines.push(`Component: ${cut(component, 80)}`);
    if (boundary) lines.push(`Boundary: ${cut(boundary, 80)}`);
    if (changes.length > 0) lines.push('The last changes to what it read:');
    for (const change of changes) lines.push(`  ${cut(`${change.path}, by ${nameLink(change.entry)}`, 200)}`);
    const stack = entry.details?.stack && (await mapStack(store, { stack: entry.details.stack, time: entry.time }));
    const frames = (stack ?? '').replace(/^Source-mapped\n/, '').replace(/^ +/gm, '');
    if (frames) data.stack = addText('Stack', frames, Math.floor(room / 4));
  }
  return { lines, data };
}
