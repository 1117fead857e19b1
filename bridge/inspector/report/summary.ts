// A story as Markdown. Recorded text stands only in code spans and fences, where it can be no link, tag or mention.
import { cut } from '../../core/cut';
import { labelOfEvent } from '../../core/log/event-label';
import { printable } from '../answers/printable';
import { resolveStack } from '../queries/call-sites';
import type { EventRow } from '../queries/page-events';
import { ERROR_SOURCE_TEXTS, hasFailed, statusText } from '../text/event-text';
import type { Story } from './story';
import { describeAct, describeStart, factsOf } from './story-text';

const MAX_STEPS = 50;
const MAX_REQUESTS = 5;
const MAX_FRAMES = 10;
const MAX_LINE = 160;

/** More backticks than any run of them in `text`. */
function ticksAround(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function code(text: string): string {
  const [ticks, gap] = [ticksAround(text, 1), /^[` ]|[` ]$|^$/.test(text) ? ' ' : ''];
  return ticks + gap + printable(text) + gap + ticks;
}

function fence(text: string): string[] {
  const ticks = ticksAround(text, 3);
  return [`${ticks}text`, ...text.split(/\r?\n/).map(printable), ticks];
}

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ['', `## ${title}`, '', ...lines] : [];

async function describeError({ store, entry, event }: EventRow<'error'>): Promise<string[]> {
  const sites = await resolveStack(store, { stack: entry.details?.stack ?? '', time: entry.time });
  const own = sites.filter(({ isLibrary }) => !isLibrary);
  const shown = (own.length > 0 ? own : sites).slice(0, MAX_FRAMES);
  const frames = shown.flatMap(({ url, line, column, content, whyUnmapped }) => {
    const source = whyUnmapped === undefined && content?.split('\n', line)[line - 1]?.trim();
    return [`    at ${url}:${line}:${column}`, ...(source ? [`       ${cut(source, MAX_LINE)}`] : [])];
  });
  const isUnmapped = shown.length > 0 && shown.every(({ whyUnmapped }) => whyUnmapped !== undefined);
  const remarks = [
    `Kind: ${ERROR_SOURCE_TEXTS[event.source]}.`,
    event.component && `Component: ${code(event.component)}.`,
    isUnmapped && 'The stack is not source-mapped.',
  ];
  return [...fence([event.message, ...frames].join('\n')), '', remarks.filter(Boolean).join(' ')];
}

function listSteps(story: Story): string[] {
  const all = [describeStart(story, code), ...story.acts.map(({ event }) => describeAct(event, code))];
  const lines = all.map((text, index) => `${index + 1}. ${text}`).slice(-MAX_STEPS);
  return all.length > MAX_STEPS ? [`These are the last ${MAX_STEPS}.`, '', ...lines] : lines;
}

export async function summarize(story: Story): Promise<string[]> {
  const { header, error, requests } = story;
  const listRequests = (rows: Story['requests']): string[] =>
    rows.slice(-MAX_REQUESTS).map(({ event }) => `- ${code(cut(labelOfEvent(event), MAX_LINE))}: ${statusText(event)}`);
  const earlier = requests.slice(0, -MAX_REQUESTS).filter(({ event }) => hasFailed(event));
  return [
    `# Bug report${error ? `: ${code(cut(labelOfEvent(error.event), MAX_LINE))}` : ''}`,
    ...section('Note', header.note ? fence(header.note) : []),
    ...section('Steps', listSteps(story)),
    ...section('First error', error ? await describeError(error) : ['None was recorded.']),
    ...section('Last requests', listRequests(requests)),
    ...section('Earlier requests that failed', listRequests(earlier)),
    ...section(
      'Surroundings',
      factsOf(story).map(([name, text]) => `- ${name}: ${code(text)}`),
    ),
  ];
}
