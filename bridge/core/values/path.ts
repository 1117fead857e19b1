import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath, PathSegment } from '../../../store/types/patch';

function sameSegment(a: PathSegment, b: PathSegment): boolean {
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

export function samePath(a: PatchPath, b: PatchPath): boolean {
  return a.length === b.length && startsWith(a, b);
}

export function isIdentifier(key: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(key);
}

/** Writes a path as text: `todos[3].done`, `byId["a"].name`, `flags["a.b"]`. */
export function formatPath(path: PatchPath, describeObjectKey: (key: unknown) => string = () => '{…}'): string {
  let text = '';
  for (const segment of path) {
    const key = keyOfSegment(segment);
    if (typeof segment === 'string' && isIdentifier(segment)) text += (text && '.') + segment;
    else if (typeof key === 'string') text += `[${JSON.stringify(key)}]`;
    else
      text += `[${Object(key) === key ? describeObjectKey(key) : String(key) + (typeof key === 'bigint' ? 'n' : '')}]`;
  }
  return text || '(root)';
}
