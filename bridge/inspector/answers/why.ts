import { cut } from '../../core/cut';
import type { Entry } from '../../core/log/entry';
import { labelOfEvent } from '../../core/log/event-label';
import type { EntryLink } from '../../core/log/notes';
import type { WatchedStore } from '../link/watched-store';
import { explainNoCaller, findCaller } from '../queries/call-sites';
import { causesOf, resolveLink, whyUnknown, type CauseStep } from '../queries/causes';
import { lateReplies } from '../queries/late-replies';
import { renderCount } from '../queries/renders';
import { eventOf } from '../queries/row-kinds';
import { failureOf } from '../text/action-text';
import { adviceFor, commitCaveats, eventText, formatMs, parentText, reasonsText, replyText } from '../text/note-text';
import { formatCount, pathText } from '../text/preview';
import { entryAt, takePage, type Answer, type Bounds, type Item } from './answer';
import { show } from './diff';
import { entryItem, nameEntry } from './entry-item';
import { describeEvent } from './event';
import { nameStores } from './pick-store';
import { toJson } from './to-json';

const MAX_STEPS = 6;
const MAX_ISSUES = 3;
const ACTION_ROOM = 300;

const UNTRACED = {
  burst: 'None: it came in a burst. The option trace: true captures every one.',
  off: 'None: the trace option is false, as NgRx has it by default. Pass trace: true.',
};

/** The linked entry, by the name that picks its store; undefined if that is not among `stores`. */
function nameLinked(link: EntryLink, own: WatchedStore, stores: readonly WatchedStore[]): string | undefined {
  const row = resolveLink(link, own, stores);
  const [name] = [...nameStores(stores)].find(([, store]) => store === row?.store) ?? [];
  return row && name && `${name} #${row.entry.seq}`;
}

function stepText(step: CauseStep, own: WatchedStore, stores: readonly WatchedStore[]): string {
  if (step.kind !== 'parent') {
    const linked = step.link && nameLinked(step.link, own, stores);
    return cut(step.kind === 'event' ? eventText(step) : replyText(step), 200) + (linked ? ` (${linked})` : '');
  }
  const { row, parent } = step;
  const name = parent && `${row ? nameEntry(row.entry) : `#${parent.seq}`} in ${parent.store}`;
  return cut(`${parentText(step)} ${name ?? ''}`.trim(), 200);
}

function crashText(crash: EntryLink, store: WatchedStore, stores: readonly WatchedStore[]): string {
  const row = resolveLink(crash, store, store.layers());
  const event = row && eventOf(row);
  if (event?.type !== 'error')
    return "Its render crashed. The error is in the whole page's history, which is not at hand.";
  const linked = nameLinked(crash, store, stores);
  return `Its render crashed${event.component ? ` in ${event.component}` : ''}${linked ? ` (${linked})` : ''}: ${labelOfEvent(event)}`;
}

function warningsOf(store: WatchedStore, stores: readonly WatchedStore[], entry: Entry): string[] {
  const crash = store.notes.at('renders', entry.seq)?.crash;
  const failure = failureOf(entry);
  const late = lateReplies(store).get(entry.seq);
  const { issues = [], more = 0, isInherited } = store.notes.at('rule', entry.seq) ?? {};
  const unlisted = issues.length + more - MAX_ISSUES;
  return [
    ...(failure === undefined ? [] : [`It failed: ${failure}`]),
    ...(crash ? [crashText(crash, store, stores)] : []),
    ...(late
      ? [
          `${late.isGuess ? 'Probably a' : 'A'} late reply. It overwrote ${pathText(late.path)} from #${late.overwritten}, whose request started ${formatMs(late.lead)} later.`,
        ]
      : []),
    ...issues
      .slice(0, MAX_ISSUES)
      .map(
        ({ path, message }) =>
          `${isInherited ? 'The schema was already broken' : 'It broke the schema'} at ${path}: ${message}`,
      ),
    ...(unlisted > 0 ? [`The schema has ${formatCount(unlisted, 'more issue')}.`] : []),
  ].map((warning) => cut(warning, 250));
}

async function describeCallSite(store: WatchedStore, { details, time }: Entry): Promise<Item> {
  const { stack, untraced } = details ?? {};
  const site = stack === undefined ? undefined : await findCaller(store, { stack, time });
  if (!site)
    return {
      line: stack ? explainNoCaller(store, stack) : untraced ? UNTRACED[untraced] : 'None was recorded.',
      data: null,
    };
  const { line, column, content, whyUnmapped } = site;
  const [url, name] = [cut(site.url, 250), cut(site.name, 80)];
  const source = content && cut(content.split('\n', line)[line - 1]?.trim() ?? '', 200);
  return {
    line: [`${url}:${line}:${column}`, name && `in ${name}`, source && `| ${source}`, whyUnmapped && `(${whyUnmapped})`]
      .filter(Boolean)
      .join(' '),
    data: { url, line, column, name, source, whyUnmapped },
  };
}

/** An entry's cause, call site and renders, or all about an event. The offset counts components. */
export async function answerWhy(
  store: WatchedStore,
  stores: readonly WatchedStore[],
  seq: number,
  bounds: Bounds,
): Promise<Answer> {
  const entry = entryAt(store.log!, seq);
  const steps = causesOf({ store, entry }, stores).map((step) => stepText(step, store, stores));
  const causes =
    steps.length > MAX_STEPS
      ? [...steps.slice(0, MAX_STEPS - 2), `… ${steps.length - MAX_STEPS + 1} more steps`, steps.at(-1)!]
      : steps;
  const warnings = warningsOf(store, stores, entry);
  const callSite = await describeCallSite(store, entry);
  const action = entry.details?.action;

  const heading = entryItem(store, entry);
  const causeLines = causes.length > 0 ? ['Cause, nearest first:', ...causes.map((cause) => `  ${cause}`)] : undefined;

  const event = eventOf({ store, entry });
  if (event) {
    const nameLink = (link: EntryLink): string => nameLinked(link, store, stores) ?? `${link.store} #${link.seq}`;
    const { lines, data } = await describeEvent(store, entry, event, bounds.room, nameLink);
    return {
      lines: [heading.line, ...(causeLines ?? []), ...(callSite.data ? [`Call site: ${callSite.line}`] : []), ...lines],
      data: { store: store.status.name, ...(heading.data as object), event: data, causes, callSite: callSite.data },
    };
  }

  const commit = store.notes.at('renders', seq);
  const { components = [] } = commit ?? {};
  function componentItem(index: number): Item {
    const renders = components[index]!;
    const advice = adviceFor(renders);
    const time = commit!.isTimed ? `, ${formatMs(renders.ms)}` : '';
    const waste = advice ? `. ${renders.wasted} changed nothing on screen. ${advice}` : '';
    return {
      line: `  ${cut(renders.name, 80)} × ${renderCount(renders)}, ${reasonsText(renders)}${time}${waste}`,
      data: { ...renders, advice },
    };
  }
  const { items, more } = takePage(components.length, componentItem, { ...bounds, room: bounds.room / 3 }, [
    'more component',
    'more components',
  ]);
  const aboutRenders = [
    !commit && 'None is known. They are recorded only while a debugger is attached to a React app.',
    commit?.crash && components.length === 0 && 'None was completed.',
    ...(commit ? commitCaveats(commit) : []),
    commit && commit.more > 0 && `${formatCount(commit.more, 'further component')} went unrecorded.`,
  ]
    .filter(Boolean)
    .join(' ');

  return {
    lines: [
      heading.line,
      ...warnings,
      ...(action === undefined ? [] : [`Action: ${show(action, ACTION_ROOM)}`]),
      ...(causeLines ?? [`Cause: ${whyUnknown({ store, entry }, 'below')}`]),
      `Call site: ${callSite.line}`,
      `Renders: ${aboutRenders}`.trim(),
      ...items.map(({ line }) => line),
    ],
    data: {
      store: store.status.name,
      ...(heading.data as object),
      warnings,
      ...(action !== undefined && { action: toJson(action, ACTION_ROOM) }),
      causes,
      callSite: callSite.data,
      renders: commit
        ? { entries: commit.entries, isGuess: commit.isGuess, components: items.map(({ data }) => data) }
        : null,
    },
    more,
  };
}
