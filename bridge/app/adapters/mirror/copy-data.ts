import { defineField } from '../../../../store/core/objects';
import { partContents, shapeOfPart } from './contents';

/**
 * A deep copy of plain data, for an app that would otherwise change the history's own.
 * `known` gives the value for an inner part that must not be copied, or else undefined.
 */
export function copyData(data: unknown, known?: (part: object) => unknown): unknown {
  const copies = new Map<object, object>();

  function start(part: unknown): unknown {
    const shape = shapeOfPart(part);
    if (!shape) return part;
    let copy = copies.get(part as object);
    if (!copy) {
      copy = shape === 'object' ? {} : shape === 'array' ? [] : shape === 'map' ? new Map() : new Set();
      copies.set(part as object, copy);
    }
    return copy;
  }

  const result = start(data);
  for (const [part, copy] of copies) {
    for (const [key, inner] of partContents(part, shapeOfPart(part)!)) {
      const found = shapeOfPart(inner) && known?.(inner as object);
      const value = found === undefined ? start(inner) : found;
      if (copy instanceof Map) copy.set(key, value);
      else if (copy instanceof Set) copy.add(value);
      else defineField(copy, key as string, value);
    }
  }
  return result;
}
