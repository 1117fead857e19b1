import { entriesOf } from '../../core/values/children';
import { isContainer, kindOf, type Kind } from '../../core/values/kind';
import { meaningOf } from '../../core/values/meaning';
import { isIdentifier } from '../../core/values/path';
import type { Placeholder } from '../../core/values/stand-ins';
import { describeLeaf } from './preview';

const MAX_CHARACTERS = 30_000_000;
const INLINE_WIDTH = 72;

export function keySource(key: unknown): string {
  if (typeof key === 'symbol') return `[${leafSource(key, 'primitive')}]`;
  // Only a computed key makes `__proto__` an ordinary field.
  if (key === '__proto__') return '["__proto__"]';
  return isIdentifier(String(key)) ? String(key) : JSON.stringify(key);
}

function leafSource(value: unknown, kind: Kind): string {
  if (kind === 'date')
    return Number.isNaN(Number(value)) ? 'new Date(NaN)' : `new Date("${(value as Date).toISOString()}")`;
  if (kind === 'regexp') return `new RegExp(${JSON.stringify((value as RegExp).source)}, "${(value as RegExp).flags}")`;
  if (typeof value === 'symbol') return `Symbol.for(${JSON.stringify(value.description ?? '')})`;
  if (kind === 'placeholder') {
    const { kind: standsFor, data } = value as Placeholder;
    return JSON.stringify(standsFor === 'url' ? data : describeLeaf(value, kind, 100));
  }
  return describeLeaf(value, kind, Infinity);
}

/** Lays parts out on one line if they fit, or else one to a line. */
export function bracket(open: string, parts: readonly string[], close: string, width: number = INLINE_WIDTH): string {
  const pad = open === '{' && parts.length > 0 ? ' ' : '';
  const inline = parts.length < width ? parts.join(', ') : '\n';
  if (inline.length <= width && !inline.includes('\n')) return open + pad + inline + pad + close;
  return `${open}\n${parts.map((part) => `  ${part.replaceAll('\n', '\n  ')},\n`).join('')}${close}`;
}

/** JavaScript that builds a value. An instance becomes a plain object. A value object, and what stayed in the page, become strings. */
export function toSource(root: unknown): string {
  const ancestors = new Set<unknown>();
  let characters = 0;
  function write(value: unknown): string {
    const kind = kindOf(value);
    if (ancestors.has(value)) return '"(circular)"';
    const meaning = meaningOf(value, kind);
    const leaf = meaning?.isWhole ? JSON.stringify(meaning.text) : isContainer(kind) ? '' : leafSource(value, kind);
    characters += leaf.length + 2 * ancestors.size + 4;
    if (characters > MAX_CHARACTERS) throw new Error('That is too large to copy. Export the session instead.');
    if (leaf) return leaf;
    ancestors.add(value);
    const parts: string[] = [];
    for (const [key, child] of entriesOf(value as object, kind)) {
      if (kind === 'array') parts[key as number] = write(child);
      else if (kind === 'set') parts.push(write(child));
      else parts.push(kind === 'map' ? `[${write(key)}, ${write(child)}]` : `${keySource(key)}: ${write(child)}`);
    }
    ancestors.delete(value);
    if (kind === 'array')
      return bracket(
        '[',
        Array.from(value as unknown[], (_, index) => parts[index] ?? 'undefined'),
        ']',
      );
    return kind === 'map' || kind === 'set'
      ? bracket(`new ${kind === 'map' ? 'Map' : 'Set'}([`, parts, '])')
      : bracket('{', parts, '}');
  }
  return write(root);
}

/** Whether a value holds at most `most` values in all. */
export function isSmall(root: unknown, most: number): boolean {
  const values = [root];
  for (const value of values) {
    const kind = kindOf(value);
    if (!isContainer(kind)) continue;
    for (const [, child] of entriesOf(value as object, kind)) if (values.push(child) > most) return false;
  }
  return true;
}

/** Whether JSON holds the value exactly. Gives up, with false, after `budget` values. */
export function isJson(root: unknown, budget: number): boolean {
  const pending = [root];
  for (let left = budget; pending.length > 0; left--) {
    const value = pending.pop();
    const kind = kindOf(value);
    if (left === 0) return false;
    if (kind === 'array' || kind === 'object') {
      for (const child of kind === 'array' ? (value as unknown[]) : Object.values(value as object)) pending.push(child);
      if (pending.length > left) return false;
    } else if (
      typeof value === 'number'
        ? !Number.isFinite(value) || Object.is(value, -0)
        : value !== null && typeof value !== 'string' && typeof value !== 'boolean'
    ) {
      return false;
    }
  }
  return true;
}

/** Text for the clipboard: a string as it is, JSON where that loses nothing, and otherwise JavaScript. */
export function toClipboardText(value: unknown): string {
  if (typeof value === 'string') return value;
  return isJson(value, 3_000_000) ? JSON.stringify(value, null, 2) : toSource(value);
}
