// What a snapshot holds in place of an object that it shows elsewhere: `{ $sameAs: 'Todo', id: 3 }`.
import { classNameOf } from '../../../core/values/kind';
import { setOrigin } from '../../../core/values/origins';
import { isObject } from './contents';
import type { Library, Shape } from './library';

const ID_FIELDS = ['id', '_id', 'uuid', 'key'];
const COLLECTION_NAMES = { array: 'Array', map: 'Map', set: 'Set' };

export interface Reference {
  readonly $sameAs: string;
}

export const isReference = (part: unknown): part is Reference => isObject(part) && Object.hasOwn(part, '$sameAs');

export function referenceTo(library: Library, live: object, shape: Shape): Reference {
  const reference: Reference & Record<string, unknown> = {
    $sameAs: shape === 'object' ? classNameOf(live) : COLLECTION_NAMES[shape],
  };
  const field = shape === 'object' ? ID_FIELDS.find((key) => library.hasField(live, key)) : undefined;
  const id = field && library.getField(live, field);
  if (field && (typeof id === 'string' || typeof id === 'number')) reference[field] = id;
  setOrigin(reference, live);
  return reference;
}
