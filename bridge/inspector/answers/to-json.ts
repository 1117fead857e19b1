import { ABSENT, entriesOf, sizeOf } from '../../core/values/children';
import { classNameOf, hasFields, isContainer, kindOf, type Kind } from '../../core/values/kind';
import { meaningOf } from '../../core/values/meaning';
import { describeLeaf, preview } from '../text/preview';

const MAX_DEPTH = 100;
/** With less room than this, a container that does not fit is not opened. */
const LEAST_ROOM = 200;

const isJsonLeaf = (value: unknown): boolean =>
  value === null ||
  typeof value === 'boolean' ||
  typeof value === 'string' ||
  (Number.isFinite(value) && !Object.is(value, -0));

const opens = (value: unknown, kind: Kind): boolean => isContainer(kind) && !meaningOf(value, kind)?.isWhole;

/** What is left of `room` after the value. Once that is negative, it looks no further. */
function roomAfter(value: unknown, room: number, depth: number): number {
  const kind = kindOf(value);
  if (!opens(value, kind)) return room - (typeof value === 'string' ? value.length + 3 : isJsonLeaf(value) ? 8 : 50);
  if (depth > MAX_DEPTH) return -1;
  let left = room - 2;
  for (const [key, child] of entriesOf(value as object, kind)) {
    if (kind !== 'array' && kind !== 'set') left = roomAfter(key, left, depth + 1);
    if (left < 0 || (left = roomAfter(child, left, depth + 1)) < 0) return -1;
  }
  return left;
}

export const fits = (value: unknown, room: number): boolean => roomAfter(value, room, 0) >= 0;

/**
 * A value as JSON of about `room` characters. What JSON lacks, or what is left out, is an object with a `$` key, and
 * one of the app's own objects with such a key is wrapped.
 */
export function toJson(root: unknown, room: number): unknown {
  const ancestors = new Set<unknown>();

  function write(value: unknown, space: number): unknown {
    const kind = kindOf(value);
    if (typeof value === 'string' && value.length > space)
      return { $: 'cut', text: value.slice(0, space), size: value.length };
    if (isJsonLeaf(value)) return value;
    if (value === ABSENT) return { $: 'absent' };
    if (!opens(value, kind))
      return { $: 'value', text: meaningOf(value, kind)?.text ?? describeLeaf(value, kind, Math.min(space, 1_000)) };
    if (ancestors.has(value)) return { $: 'circular' };
    const size = sizeOf(value as object, kind);
    const isWhole = space === Infinity || fits(value, space);
    if (ancestors.size > MAX_DEPTH || (!isWhole && space < LEAST_ROOM))
      return { $: 'cut', text: preview(value, 60, 1), size };

    ancestors.add(value);
    const share = isWhole ? Infinity : Math.max(LEAST_ROOM / 2, Math.floor(space / size));
    const entries: [unknown, unknown][] = [];
    let left = space;
    for (const [key, child] of entriesOf(value as object, kind)) {
      if (left <= 0) break;
      entries.push([hasFields(kind) ? String(key).slice(0, share) : write(key, share), write(child, share)]);
      if (!isWhole) left -= JSON.stringify(entries.at(-1)).length;
    }
    ancestors.delete(value);
    return wrap(value as object, kind, entries, left <= 0 ? size - entries.length : 0);
  }

  return write(root, room);
}

function wrap(container: object, kind: Kind, entries: [unknown, unknown][], more: number): unknown {
  const isList = kind === 'array' || kind === 'set';
  const value: unknown = isList
    ? entries.map(([, child]) => child)
    : kind === 'map'
      ? entries
      : Object.fromEntries(entries as [string, unknown][]);
  if (more === 0 && (kind === 'array' || (kind === 'object' && !Object.hasOwn(container, '$')))) return value;
  return { $: classNameOf(container), value, ...(more > 0 && { more }) };
}
