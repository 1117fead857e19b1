import type { PatchPath, PathSegment } from '../../store/patch';
import { keyOfSegment } from '../../store/patch-writer';

export function sameSegment(a: PathSegment, b: PathSegment): boolean {
  return typeof a === typeof b && Object.is(keyOfSegment(a), keyOfSegment(b));
}

/** How many leading segments two paths share. */
export function sharedLength(a: PatchPath, b: PatchPath): number {
  const most = Math.min(a.length, b.length);
  let length = 0;
  while (length < most && sameSegment(a[length]!, b[length]!)) length++;
  return length;
}

export function startsWith(path: PatchPath, prefix: PatchPath): boolean {
  return sharedLength(path, prefix) === prefix.length;
}

export function isIdentifier(key: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key);
}

export type DescribeKey = (key: unknown) => string;

function describeSimply(key: unknown): string {
  if (typeof key === 'string') return JSON.stringify(key);
  if (typeof key === 'bigint') return `${key}n`;
  return Object(key) === key ? '{…}' : String(key);
}

/** Writes a path as JavaScript would reach it: `todos[3].done`, `byId.get("a")`, `flags["a.b"]`. */
export function formatPath(path: PatchPath, describeKey: DescribeKey = describeSimply): string {
  let text = '';
  for (const segment of path) {
    const dot = text && '.';
    if (typeof segment === 'string' && isIdentifier(segment)) text += dot + segment;
    else if (typeof segment !== 'object' || typeof segment.pierce === 'number') {
      text += `[${describeSimply(keyOfSegment(segment))}]`;
    } else text += `${dot}get(${describeKey(segment.pierce)})`;
  }
  return text || '(root)';
}
