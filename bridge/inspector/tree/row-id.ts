import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/vanilla';
import { identityOf } from '../../core/codec/ids';

function idOfKey(key: unknown): string {
  if (typeof key === 'symbol' || Object(key) === key) return `#${identityOf(key as object | symbol)}`;
  return `${typeof key} ${String(key)}`;
}

/** Tells a row from every other, wherever it moves. A path's text would not: a Map's object keys all read alike. */
export function rowIdOf(path: PatchPath): string {
  return JSON.stringify(path.map((segment) => idOfKey(keyOfSegment(segment))));
}
