import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/vanilla';
import type { Change } from '../../core/diff/diff';
import type { Entry } from '../../core/log/entry';
import { ABSENT, childAt } from '../../core/values/children';
import { hasFields, kindOf } from '../../core/values/kind';
import { samePath } from '../../core/values/path';
import { bracket, keySource } from './source';

export interface SourceStyle {
  writeValue(value: unknown): string;
  readonly width: number;
  /** Whether `writeValue` turns class instances into plain objects, which would merge. */
  readonly flattensInstances?: boolean;
}

function groupByKey(changes: readonly Change[], depth: number): Map<unknown, Change[]> {
  const groups = new Map<unknown, Change[]>();
  for (const change of changes) {
    const key = keyOfSegment(change.path[depth]!);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(change);
  }
  return groups;
}

/**
 * The call that makes an entry's changes, rebuilt from them. Keeping the app's own update object would keep whole
 * old arrays alive. `state` is the state after the entry.
 */
export function updateSource({ changes, details, label }: Entry, state: unknown, style: SourceStyle): string {
  const replaced = details?.replaced ?? [];

  function isAssignedWhole(value: unknown, path: PatchPath, below: readonly Change[]): boolean {
    const depth = path.length;
    const kind = kindOf(value);
    if (kind === 'set' || below.some((change) => change.path.length === depth)) return true;
    if (replaced.some((whole) => samePath(whole, path))) return true;
    return below.some(({ op, path: changed, move }) => {
      const key = keyOfSegment(changed[depth]!);
      const shifts = changed.length === depth + 1 && op !== 'replace';
      return (
        Object(key) === key ||
        typeof key === 'symbol' ||
        (shifts && (move !== undefined || (kind === 'array' && (op === 'add' || below.length > 1))))
      );
    });
  }

  function write(value: unknown, path: PatchPath, below: readonly Change[], isInMap: boolean): string {
    if (value === ABSENT) return 'remove()';
    const kind = kindOf(value);
    if (isAssignedWhole(value, path, below)) {
      const [{ op, previous, path: changed }] = below as [Change];
      const isPlain = style.flattensInstances ? hasFields(kind) : kind === 'object';
      const wouldMerge = isPlain && (changed.length > path.length || (op !== 'add' && hasFields(kindOf(previous))));
      const inserts = isInMap && op === 'add' && changed.length === path.length;
      return wouldMerge || inserts ? `replace(${style.writeValue(value)})` : style.writeValue(value);
    }
    const parts = [...groupByKey(below, path.length)].map(([key, group]): [unknown, string] => {
      const segment = group[0]!.path[path.length]!;
      const last = group.at(-1)!;
      const child = last.op === 'remove' && last.path.length === path.length + 1 ? ABSENT : childAt(value, segment);
      return [key, write(child, [...path, segment], group, kind === 'map')];
    });
    if (hasFields(kind))
      return bracket(
        '{',
        parts.map(([key, text]) => `${keySource(key)}: ${text}`),
        '}',
        style.width,
      );
    const pairs = parts.map(([key, text]) => `${style.writeValue(key)}, ${text}`);
    return pairs.length === 1
      ? `pierce(${pairs[0]})`
      : bracket(
          'pierceMany([',
          pairs.map((pair) => `[${pair}]`),
          '])',
          style.width,
        );
  }

  const labelArgument = label === undefined ? '' : `, ${JSON.stringify(label)}`;
  if (changes.length === 0) return `store.setState({}${labelArgument});`;
  if (isAssignedWhole(state, [], changes)) return `store.replaceState(${style.writeValue(state)}${labelArgument});`;
  return `store.setState(${write(state, [], changes, false)}${labelArgument});`;
}
