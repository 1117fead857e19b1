import * as v from 'valibot';
import { DecodeError } from '../../core/codec/tokens';
import { LIMITS } from '../../core/limits';
import { MAX_LISTED_COMPONENTS, MAX_LISTED_ISSUES, PARENT_WAYS, RENDER_REASONS, type Note } from '../../core/log/notes';
import { readList } from './read-records';

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const time = v.pipe(v.number(), v.minValue(0), v.maxValue(8e15));
const text = v.pipe(
  v.string(),
  v.transform((whole) => whole.slice(0, LIMITS.label)),
);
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

const KINDS = {
  event: v.object({ kind: v.literal('event'), ...span, id: count, type: text, name: text }),
  parent: v.object({
    kind: v.literal('parent'),
    ...span,
    way: v.picklist(PARENT_WAYS),
    parent: v.nullable(v.object({ store: text, seq: count, time })),
    isGuess: v.boolean(),
  }),
  reply: v.object({ kind: v.literal('reply'), ...span, address: text, start: time, duration: time, rivals: count }),
  renders: v.object({
    kind: v.literal('renders'),
    ...span,
    id: count,
    entries: count,
    isTimed: v.boolean(),
    isGuess: v.boolean(),
    components: listOf(component, MAX_LISTED_COMPONENTS),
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

/** A kind that a later release brings is passed over. */
export function readNotes(value: unknown): Note[] {
  return readList(value ?? [], 'the notes').flatMap((item) => {
    const kind = (item as { kind?: unknown } | null)?.kind;
    if (typeof kind !== 'string') throw new DecodeError('a note has no kind');
    if (!Object.hasOwn(KINDS, kind)) return [];
    const result = v.safeParse(KINDS[kind as Note['kind']], item, { abortEarly: true });
    if (!result.success) throw new DecodeError(`a note has no valid ${v.getDotPath(result.issues[0])}`);
    return result.output;
  });
}
