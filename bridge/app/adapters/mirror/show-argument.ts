import { defineField } from '../../../../store/core/objects';
import { isObject, liveContents } from './contents';
import { referenceTo } from './reference';
import type { Tree } from './tree';

/**
 * What an entry keeps of an action's argument. A live object will change later, so it is kept as its snapshot
 * if one is at hand, or else one level deep, since the whole state may hang from it.
 */
export function showArgument({ library, subjects }: Tree, argument: unknown): unknown {
  if (!isObject(argument)) return argument;
  const subject = subjects.get(library.liveFor?.(argument) ?? argument);
  const snapshot = subject?.places[0]!.snapshot;
  const shape = subject?.shape ?? library.shapeOf(argument);
  if (snapshot || !shape) return snapshot ?? argument;
  const live = subject?.live ?? argument;

  function showInner(value: unknown): unknown {
    const innerShape = isObject(value) && library.shapeOf(value);
    return innerShape ? referenceTo(library, value, innerShape) : value;
  }

  if (shape !== 'object' && subject) return referenceTo(library, live, shape);
  const contents = Array.from(liveContents(library, live, shape), ([key, value]) => [key, showInner(value)] as const);
  if (shape === 'map') return new Map(contents);
  if (shape !== 'object') return contents.map(([, value]) => value);
  const fields = {};
  for (const [key, value] of contents) defineField(fields, key as string, value);
  return fields;
}
