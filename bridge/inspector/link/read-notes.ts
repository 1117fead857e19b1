import * as v from 'valibot';
import { DecodeError } from '../../core/codec/tokens';
import { LIMITS } from '../../core/limits';
import {
  MAX_LISTED_COMPONENTS,
  MAX_LISTED_ISSUES,
  MAX_TURNS,
  PARENT_WAYS,
  RENDER_REASONS,
  type Note,
} from '../../core/log/notes';
import {
  CONSOLE_LEVELS,
  ERROR_SOURCES,
  MAX_BODY,
  MAX_CHANGES_READ,
  MAX_TEXT,
  NAVIGATION_WAYS,
  REQUEST_STATES,
  STEP_ACTIONS,
} from '../../core/log/page-events';
import { readList } from './read-records';

const MAX_PIECES = 2_000;

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const time = v.pipe(v.number(), v.minValue(0), v.maxValue(8e15));
const textOf = (most: number): v.GenericSchema<unknown, string> =>
  v.pipe(
    v.string(),
    v.transform((whole) => whole.slice(0, most)),
  );
const text = textOf(LIMITS.label);
const span = { first: count, last: count };

/** The length is checked first, so that a list which is referenced many times is cheap to refuse. */
function listOf<Item extends v.GenericSchema>(
  item: Item,
  most: number,
): v.GenericSchema<unknown, v.InferOutput<Item>[]> {
  return v.pipe(
    v.unknown(),
    v.check((list) => Array.isArray(list) && list.length <= most),
    v.array(item),
  );
}

const component = v.object({
  name: text,
  ms: time,
  ...v.entriesFromList([...RENDER_REASONS, 'wasted', 'equal'], count),
  isMemo: v.exactOptional(v.boolean()),
});

const link = v.object({ store: text, seq: count, time });
const trail = {
  link: v.exactOptional(link),
  isGuess: v.exactOptional(v.boolean()),
  timers: v.exactOptional(count),
  waited: v.exactOptional(v.number()),
};

const longText = textOf(MAX_TEXT);
const body = v.exactOptional(v.object({ text: textOf(MAX_BODY), isCut: v.boolean() }));

const pageEvent = v.variant('type', [
  v.object({
    type: v.literal('step'),
    action: v.picklist(STEP_ACTIONS),
    role: text,
    name: longText,
    value: v.exactOptional(longText),
    lastAt: v.exactOptional(time),
    nth: v.exactOptional(count),
  }),
  v.object({ type: v.literal('navigation'), way: v.picklist(NAVIGATION_WAYS), address: longText }),
  v.object({
    type: v.literal('request'),
    method: text,
    address: longText,
    state: v.picklist(REQUEST_STATES),
    status: v.exactOptional(count),
    duration: v.exactOptional(time),
    requestBody: body,
    responseBody: body,
  }),
  v.object({ type: v.literal('message'), direction: v.picklist(['in', 'out']), address: longText, body }),
  v.object({
    type: v.literal('error'),
    source: v.picklist(ERROR_SOURCES),
    message: longText,
    component: v.exactOptional(text),
    boundary: v.exactOptional(text),
    changes: v.exactOptional(listOf(v.object({ entry: link, path: longText }), MAX_CHANGES_READ)),
  }),
  v.object({ type: v.literal('console'), level: v.picklist(CONSOLE_LEVELS), message: longText }),
]);

const KINDS = {
  typed: v.object({ kind: v.literal('typed'), ...span, texts: listOf(v.string(), 100) }),
  screen: v.object({
    kind: v.literal('screen'),
    ...span,
    from: time,
    pieces: listOf(v.string(), MAX_PIECES),
    isSnapshot: v.boolean(),
    turns: listOf(time, 2 * MAX_TURNS),
    stopped: v.exactOptional(text),
  }),
  page: v.object({ kind: v.literal('page'), ...span, event: pageEvent }),
  event: v.object({ kind: v.literal('event'), ...span, ...trail, id: count, type: text, name: text }),
  parent: v.object({
    kind: v.literal('parent'),
    ...span,
    way: v.picklist(PARENT_WAYS),
    parent: v.nullable(link),
    component: v.exactOptional(text),
    isGuess: v.boolean(),
  }),
  reply: v.object({
    kind: v.literal('reply'),
    ...span,
    ...trail,
    address: text,
    start: time,
    duration: time,
    rivals: count,
  }),
  renders: v.object({
    kind: v.literal('renders'),
    ...span,
    id: count,
    entries: count,
    isTimed: v.boolean(),
    at: v.exactOptional(time),
    isGuess: v.boolean(),
    components: listOf(component, MAX_LISTED_COMPONENTS),
    crash: v.exactOptional(link),
    more: count,
  }),
  rule: v.object({
    kind: v.literal('rule'),
    ...span,
    issues: listOf(v.object({ path: text, message: text }), MAX_LISTED_ISSUES),
    more: count,
    isInherited: v.boolean(),
  }),
} satisfies Record<Note['kind'], v.GenericSchema<unknown, Note>>;

const hasLaterEvent = (note: unknown): boolean =>
  v.is(v.object({ event: v.object({ type: v.string() }) }), note) &&
  !pageEvent.options.some(({ entries }) => entries.type.literal === note.event.type);

/** A kind of note or a type of event that a later release brings is passed over. */
export function readNotes(value: unknown): Note[] {
  return readList(value ?? [], 'the notes').flatMap((item) => {
    const kind = (item as { kind?: unknown } | null)?.kind;
    if (typeof kind !== 'string') throw new DecodeError('a note has no kind');
    if (!Object.hasOwn(KINDS, kind) || hasLaterEvent(item)) return [];
    const result = v.safeParse(KINDS[kind as Note['kind']], item, { abortEarly: true });
    if (!result.success) throw new DecodeError(`a note has no valid ${v.getDotPath(result.issues[0])}`);
    return result.output;
  });
}
