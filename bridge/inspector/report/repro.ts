// A story as a Playwright test. Recorded text stands only in string literals and in one-line comments.
import { cut } from '../../core/cut';
import { labelOfEvent } from '../../core/log/event-label';
import type { HttpRequest } from '../../core/log/page-events';
import { printable } from '../answers/printable';
import { toJson } from '../answers/to-json';
import { eventsOf } from '../queries/page-events';
import { statusText } from '../text/event-text';
import { literal, StepWriter } from './repro-steps';
import type { Story } from './story';
import { describeAct, isMaskedText } from './story-text';

/** What the user has picked as wrong: a text on the screen, or a value in a store. */
export type Wrong =
  | { readonly text: string; readonly selector?: string | undefined }
  | { readonly store: string; readonly path: string; readonly value: unknown };

export interface ReproOptions {
  readonly wrong?: Wrong | undefined;
  /** The report's name. The test reads it only if the recording begins after the page had loaded. */
  readonly fileName: string;
}

/** How much of a value is compared. */
export const VALUE_ROOM = 2_000;

const MAX_TITLE = 100;
const MAX_NAMED = 5;
/** What a step or a reply may take, with the replay's patience. */
const MS_PER_LINE = 3_000;
/** It passes the usual rules for a password, and two fields get the same. */
const STAND_IN = 'Masked-value-1';
const ENGINE_ERROR = /^(Type|Range|Reference|Syntax)Error/;
/** Minified names, numbers and masked parts differ from one build or run to the next. */
const UNSTABLE = /(?<![\w$'"])[\w$]{1,2}(?=[.([]| is )|[([]redacted[)\]]|\d+|\*+|…/;

const comment = (text: string): string => `// ${printable(text)}`.trimEnd();

const lacksBody = ({ responseBody: body }: HttpRequest): boolean =>
  body !== undefined && (body.isCut || /^\(\d+ bytes\)$/.test(body.text));

/** The part of the error's message by which the test knows it. */
function signOf({ error, surroundings: { browser = 'Chrome/' } }: Story): string {
  const message = labelOfEvent(error!.event);
  // Each engine has its own words, and Playwright's first is Chromium.
  if (!browser.includes('Chrome/') && ENGINE_ERROR.test(message)) return message.split(':', 1)[0]!;
  return message
    .split(UNSTABLE)
    .reduce((longest, part) => (part.trim().length > longest.length ? part.trim() : longest), '');
}

function writeCheck(story: Story, wrong: Wrong | undefined): string {
  if (wrong && 'text' in wrong)
    return `await replay.expectNotShown(${[wrong.text, wrong.selector].flatMap((text) => (text === undefined ? [] : literal(text))).join(', ')});`;
  if (wrong) {
    const json = literal(JSON.stringify(toJson(wrong.value, VALUE_ROOM)));
    return `await replay.expectNotInStore(${literal(wrong.store)}, ${literal(wrong.path)}, ${json});`;
  }
  if (story.error) return `await replay.expectNoError(${literal(signOf(story))});`;
  return "throw new Error('The report has no error. Put a check of what went wrong here.');";
}

function writeReply(event: HttpRequest, number: number): string {
  const { state, status, responseBody } = event;
  // A masked number would leave no JSON.
  const body = responseBody?.text.replace(/(": ?)\(redacted\)/g, (_, key: string) => `${key}0`);
  const outcome =
    state === 'failed'
      ? ', fails: true'
      : lacksBody(event)
        ? ', usesServer: true'
        : state === 'done'
          ? `, status: ${Number(status) || 200}`
          : '';
  const content = body === undefined || lacksBody(event) ? '' : `, body: ${literal(body)}`;
  return `  ${number}: { request: ${literal(labelOfEvent(event))}${outcome}${content} },`;
}

function listLimits(story: Story, { wrong, fileName }: ReproOptions, steps: StepWriter, loadsState: boolean): string[] {
  const { parts, requests, start, surroundings, end } = story;
  const lacking = [
    ...new Set(
      requests.filter(({ event }) => lacksBody(event)).map(({ event }) => cut(labelOfEvent(event), MAX_TITLE)),
    ),
  ];
  const isUnread = ({ state, status, responseBody }: HttpRequest): boolean =>
    state === 'done' && status !== 204 && !responseBody;
  const unread = requests.filter(({ event }) => isUnread(event)).length;
  const limits = [
    'Cookies, headers, the clock, random numbers, scrolling, hovering, dragging and chosen files.',
    !start.isLoad &&
      "The recording begins after the page had loaded. Components' own state and earlier replies are missing.",
    loadsState && `The stores' states are read from ${fileName}, which must be beside this file.`,
    (loadsState || (wrong && 'store' in wrong)) &&
      'It needs a build in which the stores connect to a debugger, such as the development build.',
    !surroundings.storage && 'The local storage, which this file does not hold.',
    isMaskedText(start.address) && 'A part of the address is masked.',
    steps.variables.size > 0 &&
      `Masked inputs. Set ${[...steps.variables.values()].join(', ')} in the environment if their values matter.`,
    ...lacking
      .slice(0, MAX_NAMED)
      .map((request) => `The reply to ${request} was too long to keep, or no text. The server must give it.`),
    lacking.length > MAX_NAMED && `The same goes for ${lacking.length - MAX_NAMED} more.`,
    unread > 0 && `Replies with no recorded body, of which there are ${unread}, are sent empty.`,
    eventsOf(parts, 'message').some(({ entry }) => entry.time <= end) && 'The messages of sockets and event streams.',
    ...steps.limits,
  ];
  return limits.filter((limit) => typeof limit === 'string');
}

/** The steps and the replies, in the order in which they came. */
function writeCourse({ acts, requests, end }: Story, steps: StepWriter): string[] {
  const acted = acts.map((act, index) => ({
    time: act.entry.time,
    lines: [
      '',
      comment(`${index + 2}. ${describeAct(act.event, (text) => `"${text}"`)}`),
      ...steps.write(act, index + 2),
    ],
  }));
  const answered = requests.flatMap(({ entry, event }, index) => {
    if (event.state !== 'done' && event.state !== 'failed') return [];
    // A duration is rounded, so the reply that threw may seem to come after its error.
    const time = entry.time + (event.duration ?? 0);
    const lines = [
      `await replay.answer(${index + 1}); ${comment(`${cut(labelOfEvent(event), MAX_TITLE)}: ${statusText(event)}`)}`,
    ];
    return time <= end + 2 ? { time, lines } : [];
  });
  return [...acted, ...answered].sort((a, b) => a.time - b.time).flatMap(({ lines }) => lines);
}

export function writeRepro(story: Story, options: ReproOptions): string {
  const { header, surroundings, start, error, requests, parts } = story;
  const { origin = 'http://localhost:3000', viewport, locale, timeZone, storage = {} } = surroundings;
  const steps = new StepWriter(story);
  const course = writeCourse(story, steps);
  const loadsState = !start.isLoad && parts.some(({ status }) => !status.layer);
  const title = header.note?.trim() || (error ? labelOfEvent(error.event) : 'The reported bug');
  const settings = [
    viewport && `viewport: { width: ${viewport.width}, height: ${viewport.height} }`,
    locale && `locale: ${literal(locale)}`,
    timeZone && `timezoneId: ${literal(timeZone)}`,
    "serviceWorkers: 'block'",
  ];
  const body = [
    `test.setTimeout(${30_000 + MS_PER_LINE * (story.acts.length + requests.length)});`,
    `const origin = process.env.BASE_URL ?? baseURL ?? ${literal(origin)};`,
    'const replay = await startReplay(page, { origin, replies: REPLIES, storage: STORAGE });',
    '',
    '// 1. Open the page',
    `await replay.arriveAt(${literal(start.address)});`,
    ...(loadsState ? [`await replay.loadStates(join(dirname(test.info().file), ${literal(options.fileName)}));`] : []),
    ...course,
    '',
    writeCheck(story, options.wrong),
  ];
  // A value that is no text was masked whole.
  const stored = Object.entries(storage).map(
    ([key, text]) => `  [${literal(key)}, ${literal(typeof text === 'string' ? text : '(redacted)')}],`,
  );
  const lines = [
    '// Written by Mcrel from a bug report. It fails while the bug is there. It does not reproduce:',
    ...listLimits(story, options, steps, loadsState).map((limit) => comment(`- ${limit}`)),
    ...(loadsState ? ["import { dirname, join } from 'node:path';"] : []),
    "import { startReplay, test, type RecordedReply } from 'mcrel/playwright';",
    '',
    ...Array.from(steps.variables.values(), (name) => `const ${name} = process.env.${name} ?? '${STAND_IN}';\n`),
    'test.use({',
    ...settings.flatMap((setting) => (setting ? `  ${setting},` : [])),
    '});',
    '',
    `test(${literal(cut(title.split('\n', 1)[0]!, MAX_TITLE))}, async ({ page, baseURL }) => {`,
    ...body.map((line) => line && `  ${line}`),
    '});',
    '',
    'const REPLIES: Record<number, RecordedReply> = {',
    ...requests.map(({ event }, index) => writeReply(event, index + 1)),
    '};',
    '',
    stored.length > 0
      ? ['const STORAGE: [string, string][] = [', ...stored, '];'].join('\n')
      : 'const STORAGE: [string, string][] = [];',
  ];
  return `${lines.join('\n')}\n`;
}
