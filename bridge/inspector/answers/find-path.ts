import type { PatchPath, PathSegment } from '../../../store/vanilla';
import { cut } from '../../core/cut';
import { ABSENT, childAt, keysOf } from '../../core/values/children';
import { indexOfId } from '../../core/values/item-keys';
import type { ItemStep } from '../../core/values/item-path';
import { hasFields, isContainer, kindOf } from '../../core/values/kind';
import { pathText, preview } from '../text/preview';
import { QueryError } from './answer';

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`;
const STEP = new RegExp(
  String.raw`\.?(?<name>[^.[\]]+)|\.?\[(?:(?<field>\w+) ?[:=] ?)?(?<key>${QUOTED}|[^\]"']+)\]`,
  'y',
);
const MAX_NAMED = 8;

interface Written {
  readonly text: string;
  readonly isQuoted: boolean;
  readonly isBracketed: boolean;
  /** For `[id: 7]`, the item's key. */
  readonly field: string | undefined;
}

function unquote(key: string): string {
  if (!key.startsWith('"')) return key.slice(1, -1);
  try {
    return JSON.parse(key) as string;
  } catch {
    throw new QueryError(`The key ${cut(key, 60)} is not a JSON string.`);
  }
}

function parse(text: string): Written[] {
  const steps: Written[] = [];
  if (['.', '(root)'].includes(text)) return steps;
  for (STEP.lastIndex = 0; STEP.lastIndex < text.length;) {
    const at = STEP.lastIndex;
    const { name, field, key } = STEP.exec(text)?.groups ?? {};
    if (name === undefined && key === undefined)
      throw new QueryError(
        `The path cannot be read from character ${at + 1}. Write it as todos[3].done or todos[id=7].done.`,
      );
    const isQuoted = key !== undefined && /^["']/.test(key);
    steps.push({ text: name ?? (isQuoted ? unquote(key) : key!), isQuoted, isBracketed: name === undefined, field });
  }
  return steps;
}

/** The keys that the text may stand for, likeliest first. */
function readings({ text, isQuoted }: Written): (string | number)[] {
  return !isQuoted && String(Number(text)) === text ? [Number(text), text] : [text];
}

function segmentIn(container: unknown, step: Written): PathSegment | ItemStep {
  const kind = kindOf(container);
  const keys = readings(step);
  if (step.field !== undefined) {
    const found = keys.map((id) => (kind === 'array' ? indexOfId(container as unknown[], step.field!, id) : -1));
    const best = Math.max(
      0,
      found.findIndex((index) => index >= 0),
    );
    return { pierce: found[best]!, item: { key: step.field, id: keys[best]! } };
  }
  if (hasFields(kind)) return step.text;
  if (kind === 'map' || kind === 'set') {
    const own = keysOf(container as object, kind);
    return {
      pierce: keys.find((key) => own.includes(key)) ?? own.find((key) => preview(key, 60, 1) === step.text) ?? keys[0],
    };
  }
  return kind === 'array' || (step.isBracketed && typeof keys[0] === 'number') ? { pierce: keys[0] } : step.text;
}

export interface FoundPath {
  readonly path: PatchPath;
  /** `ABSENT` if the state has nothing there. */
  readonly value: unknown;
  /** Why it has not. */
  readonly problem: string | undefined;
}

function explainMissing(path: PatchPath, container: unknown, { text, field }: Written): string {
  const kind = kindOf(container);
  const place = path.length > 0 ? pathText(path) : 'The state';
  if (!isContainer(kind)) return `${place} is ${preview(container, 40)}, and has nothing inside.`;
  if (field !== undefined) return `${place} has no item whose ${field} is ${cut(text, 60)}.`;
  if (kind === 'array') return `${place} has no item ${cut(text, 60)}: its length is ${(container as []).length}.`;
  const keys = keysOf(container as object, kind);
  const named = keys
    .slice(0, MAX_NAMED)
    .map((key) => preview(key, 30, 1))
    .join(', ');
  return `${place} has no key ${preview(text, 60)}. It has ${named || 'none'}${keys.length > MAX_NAMED ? ' and more' : ''}.`;
}

/** Reads a path as the debugger writes them. `todos.3.done` and `todos[id=7].done` do as well. */
export function findPath(state: unknown, text: string): FoundPath {
  const path: PathSegment[] = [];
  let value = state;
  let problem: string | undefined;
  for (const step of parse(text)) {
    const segment = segmentIn(value, step);
    const child = childAt(value, segment);
    if (child === ABSENT) problem ??= explainMissing(path, value, step);
    path.push(segment);
    value = child;
  }
  return { path, value, problem };
}
