import jsan from 'jsan';
import { defineField } from '../../../store/core/objects';
import { Placeholder } from '../../core/values/stand-ins';

/** The tags that hold their whole value, such as a Date or NaN. */
const LEAF = /^([defgrs]|[inuy]$)/;
const STEP = /\.(\w+)|\[(\d+)\]|\[("(?:[^\\"]|\\.)*")\]/gy;

const MISSING = new Placeholder('opaque', '(missing from this file)');

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const tagOf = (value: unknown): string | undefined =>
  isObject(value) && typeof value.$jsan === 'string' ? value.$jsan : undefined;

function follow(root: unknown, path: string): unknown {
  let [value, length] = [root, '$'.length];
  for (const [step, name, index, quoted] of path.slice(1).matchAll(STEP)) {
    const key = name ?? index ?? (JSON.parse(quoted!) as string);
    if (!isObject(value) || !Object.hasOwn(value, key)) return MISSING;
    value = value[key];
    length += step.length;
  }
  return length === path.length && tagOf(value) === undefined ? value : MISSING;
}

/**
 * Parses JSON that has jsan's tags, and adds those that stand for nothing to `missing`. jsan's own parser passes over
 * a step of a reference that it cannot find, and so gives undefined or some other value.
 */
export function parseTags(text: string, missing: string[]): unknown {
  const top = { root: JSON.parse(text) as unknown };
  const references: (() => void)[] = [];
  const collections: (() => void)[] = [];

  function put(holder: object, key: string, tag: string, value: unknown): void {
    if (value === MISSING) missing.push(tag);
    defineField(holder, key, value);
  }

  function readCollection(tag: string): unknown {
    const items: unknown = JSON.parse(tag.slice(1));
    if (!Array.isArray(items)) return MISSING;
    visit(items, items);
    const result = tag.startsWith('m') ? new Map<unknown, unknown>() : new Set<unknown>();
    collections.push(() => {
      for (const item of items as unknown[][]) {
        if (result instanceof Map) result.set(item[0], item[1]);
        else result.add(item);
      }
    });
    return result;
  }

  /** In a Map or Set, a reference starts either at its `items` or at the root. */
  function visit(holder: object, items?: unknown[]): void {
    for (const [key, saved] of Object.entries(holder) as [string, unknown][]) {
      // The app's own field of that name is saved in a list.
      const value: unknown = key === '$jsan' && Array.isArray(saved) ? saved[0] : saved;
      if (value !== saved) defineField(holder, key, value);
      const tag = tagOf(value);
      if (tag === undefined) {
        if (isObject(value)) visit(value, items);
      } else if (tag.startsWith('$')) {
        references.push(() => {
          const near = items ? follow(items, tag) : MISSING;
          put(holder, key, tag, near === MISSING ? follow(top.root, tag) : near);
        });
      } else if (/^[ml]/.test(tag)) put(holder, key, tag, readCollection(tag));
      else put(holder, key, tag, LEAF.test(tag) ? jsan.parse(JSON.stringify({ $jsan: tag })) : MISSING);
    }
  }

  if (text.includes('"$jsan"')) visit(top);
  for (const finish of [...references, ...collections]) finish();
  return top.root;
}
