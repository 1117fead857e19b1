import type { PatchPath } from '../../../store/vanilla';
import { ABSENT, entriesOf, sizeOf } from '../../core/values/children';
import { classNameOf, hasFields, isContainer, kindOf, type Kind } from '../../core/values/kind';
import { isItemStep, type ItemName, type ItemPath } from '../../core/values/item-path';
import { meaningOf } from '../../core/values/meaning';
import { formatPath, isIdentifier } from '../../core/values/path';
import { listName, type Placeholder } from '../../core/values/stand-ins';

export function formatCount(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
}

function quote(text: string, room: number): string {
  return text.length <= room ? JSON.stringify(text) : `${JSON.stringify(text.slice(0, room))}…`;
}

function describeStandIn({ kind, name, data, length }: Placeholder, room: number): string {
  switch (kind) {
    case 'function':
      return `ƒ ${name}()`;
    case 'getter':
      return '(getter, not called)';
    case 'redacted':
      return '(redacted)';
    case 'truncated':
      return `(truncated: ${name})`;
    case 'url':
      return `${name} ${quote(data, room)}`;
    case 'text':
      return `(${formatCount(length, 'character')}) ${JSON.stringify(data.slice(0, room))}…`;
    case 'binary':
      return `${name}(${length}) [${data.slice(0, room).replaceAll(',', ', ')}${data.length > room ? '…' : ''}]`;
    default:
      return name;
  }
}

/** One line for a value with no children. `room` bounds the text taken from a string. */
export function describeLeaf(value: unknown, kind: Kind, room: number): string {
  if (kind === 'placeholder') return describeStandIn(value as Placeholder, room);
  if (kind === 'date') return Number.isNaN(Number(value)) ? 'Invalid Date' : `Date ${(value as Date).toISOString()}`;
  if (kind === 'opaque') return classNameOf(value as object);
  if (value === ABSENT) return '(absent)';
  if (typeof value === 'string') return quote(value, room);
  if (typeof value === 'bigint') return `${value}n`;
  return Object.is(value, -0) ? '-0' : String(value).slice(0, room + 20);
}

export function describeField(key: unknown): string {
  return typeof key === 'string' ? (isIdentifier(key) && key.length < 200 ? key : quote(key, 200)) : `[${String(key)}]`;
}

/** What stands before a container's opening bracket. */
export function typePrefix(container: object, kind: Kind): string {
  if (kind === 'instance') return `${meaningOf(container, kind)?.text ?? classNameOf(container)} `;
  if (kind === 'array' && listName(container as [])) return `${listName(container as [])} `;
  if (kind === 'map' || kind === 'set') return `${kind === 'map' ? 'Map' : 'Set'}(${sizeOf(container, kind)}) `;
  return '';
}

export function keyPrefix(key: unknown, kind: Kind): string {
  return hasFields(kind) ? `${describeField(key)}: ` : kind === 'map' ? `${preview(key, 30, 1)} => ` : '';
}

/** One line of about `room` characters, however large the value. */
export function preview(value: unknown, room: number = 100, depth: number = 2): string {
  const kind = kindOf(value);
  if (!isContainer(kind)) return describeLeaf(value, kind, room);
  const meaning = meaningOf(value, kind);
  if (meaning) return meaning.text;
  const container = value as object;
  const [open, close] = kind === 'array' ? '[]' : '{}';
  const parts: string[] = [];
  let left = depth > 0 ? room : 0;
  let nextIndex = 0;
  const noteHoles = (index: number): unknown => index > nextIndex && parts.push(`empty × ${index - nextIndex}`);
  for (const [key, child] of entriesOf(container, kind)) {
    if (left <= 0) {
      nextIndex = Infinity;
      parts.push('…');
      break;
    }
    if (kind === 'array') {
      noteHoles(key as number);
      nextIndex = (key as number) + 1;
    }
    const part = keyPrefix(key, kind) + preview(child, Math.max(left, 12), depth - 1);
    parts.push(part);
    left -= part.length + 2;
  }
  if (kind === 'array') noteHoles((container as []).length);
  return `${typePrefix(container, kind)}${open}${parts.join(', ')}${close}`;
}

export function pathText(path: PatchPath): string {
  return formatPath(path, (key) => preview(key, 60, 1));
}

export function describeItem({ key, id }: ItemName): string {
  return `${describeField(key)}: ${preview(id, 40)}`;
}

/** A path that names each item by its key, where it has one: `orders[id: 7].status`. */
export function itemPathText(path: ItemPath): string {
  return (
    path
      .map((step, depth) => {
        if (isItemStep(step) && step.item) return `[${describeItem(step.item)}]`;
        const text = pathText([step]);
        return depth > 0 && !text.startsWith('[') ? `.${text}` : text;
      })
      .join('') || pathText([])
  );
}

/** The CSS class that colours a value. */
export function toneOf(value: unknown): string {
  const kind = kindOf(value);
  if (meaningOf(value, kind)) return 'number';
  if (kind === 'placeholder') return (value as Placeholder).kind === 'text' ? 'string' : 'special';
  if (kind === 'date' || kind === 'regexp') return 'number';
  if (kind !== 'primitive') return 'object';
  if (value === null || value === undefined || value === ABSENT) return 'special';
  return typeof value === 'string' || typeof value === 'symbol' ? 'string' : 'number';
}
