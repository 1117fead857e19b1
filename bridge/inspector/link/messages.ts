import * as v from 'valibot';
import type { Token } from '../../core/codec/tokens';
import { LIMITS } from '../../core/limits';
import { ALL_FEATURES, LAYERS, PROTOCOL_VERSION, type PageMessage } from '../../core/protocol/messages';
import { MAX_SAMPLE } from '../../core/protocol/page';

const id = v.pipe(v.string(), v.maxLength(64));
const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const text = v.pipe(v.string(), v.maxLength(2 * LIMITS.label));
/** The decoder checks each token. */
const tokens = v.custom<Token[]>(Array.isArray);

const texts = v.pipe(v.array(text), v.maxLength(MAX_SAMPLE));
const sample = v.object({ count, first: texts });

const page = v.object({
  id,
  origin: v.nullable(text),
  time: v.nullable(v.number()),
  whyNotPaused: v.nullable(text),
  waiting: v.object({ timers: count, replies: count, messages: count }),
  unsent: sample,
  cancelled: sample,
  unsaved: sample,
  crash: v.nullable(text),
  problems: texts,
  isLate: v.boolean(),
  inputs: count,
  branch: v.nullable(count),
});

const status = v.object({
  layer: v.exactOptional(v.picklist(LAYERS)),
  name: text,
  kind: id,
  frame: v.nullable(text),
  start: count,
  last: v.exactOptional(count),
  oldest: v.exactOptional(count),
  budget: v.exactOptional(count),
  droppedBy: v.exactOptional(v.picklist(['maxEntries', 'maxBytes'])),
  cursor: v.nullable(count),
  locked: v.boolean(),
  blocked: count,
  paused: v.boolean(),
  trace: v.boolean(),
  persist: v.boolean(),
  sanitized: v.optional(v.boolean(), false),
  skipped: v.pipe(v.array(count), v.maxLength(LIMITS.maxEntries)),
  rerun: v.exactOptional(
    v.object({
      swapped: v.pipe(v.array(v.strictTuple([count, count])), v.maxLength(LIMITS.maxEntries)),
      isWhole: v.boolean(),
      firstDifference: v.nullable(count),
    }),
  ),
  unsupported: v.object(v.entriesFromList(ALL_FEATURES, v.exactOptional(text))),
  notices: v.pipe(v.array(text), v.maxLength(20)),
  visit: v.exactOptional(
    v.object({
      background: count,
      echoes: count,
      sinceJump: v.exactOptional(count),
      conflicts: count,
      isBystander: v.boolean(),
      left: v.nullable(count),
    }),
  ),
  page: v.exactOptional(page),
  renders: v.exactOptional(v.object({ since: count, hasReact: v.boolean(), problem: v.nullable(text) })),
});

const pageMessage = v.variant('type', [
  v.object({ type: v.picklist(['status', 'layer']), store: id, status }),
  v.object({ type: v.literal('api'), holder: v.picklist(['mcrel', 'redux']) }),
  v.object({ type: v.literal('found'), hasReact: v.boolean(), libraries: v.pipe(v.array(id), v.maxLength(50)) }),
  v.object({ type: v.literal('bye'), store: id }),
  v.object({
    type: v.literal('chunk'),
    store: id,
    feed: id,
    index: count,
    oldest: count,
    progress: v.pipe(v.number(), v.minValue(0), v.maxValue(1)),
    isLight: v.exactOptional(v.boolean()),
    tokens,
  }),
  v.object({ type: v.literal('reply'), store: id, request: id, tokens }),
]);

const versioned = v.object({ version: count });

export interface VersionMismatch {
  readonly type: 'mismatch';
  readonly version: number;
}

/** Returns undefined for anything that is not a well-formed message. */
export function parsePageMessage(json: unknown): PageMessage | VersionMismatch | undefined {
  if (typeof json !== 'string' || json.length > LIMITS.message) return undefined;
  let data: unknown;
  try {
    data = JSON.parse(json);
  } catch {
    return undefined;
  }
  if (!v.is(versioned, data)) return undefined;
  if (data.version !== PROTOCOL_VERSION) return { type: 'mismatch', version: data.version };
  const result = v.safeParse(pageMessage, data, { abortEarly: true });
  return result.success ? result.output : undefined;
}

export function explainMismatch(version: number): string {
  const outdated = version > PROTOCOL_VERSION ? 'the Mcrel extension' : 'the mcrel package in the app';
  return `The page speaks protocol version ${version} and this panel speaks version ${PROTOCOL_VERSION}. Update ${outdated}.`;
}
