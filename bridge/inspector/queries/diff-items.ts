import type { PatchPath } from '../../../store/vanilla';
import type { Change } from '../../core/diff/diff';
import { valueAt } from '../../core/values/children';
import { classNameOf, kindOf } from '../../core/values/kind';
import { startsWith } from '../../core/values/path';

export type DiffItem =
  /** An object that the update assigned whole. The changes that follow, marked `isNested`, are what differs in it. */
  | { readonly type: 'replaced'; readonly path: PatchPath; readonly what: string; readonly isEqual: boolean }
  | {
      readonly type: 'change';
      readonly change: Change;
      readonly isNested: boolean;
      /** The type of an atomic that this very change swapped. */
      readonly atomic: string | undefined;
      readonly movedFrom: PatchPath | undefined;
    };

function typeName(value: unknown): string {
  const kind = kindOf(value);
  if (kind === 'placeholder' || kind === 'primitive') return 'Value';
  return classNameOf(value as object);
}

/** The first `limit` items that show `changes`, which led to `state`. */
export function listDiffItems(
  changes: readonly Change[],
  replaced: readonly PatchPath[],
  state: unknown,
  limit: number,
): DiffItem[] {
  const items: DiffItem[] = [];
  const announced = new Set<PatchPath>();
  const origins = new Map<number, PatchPath>();
  const announce = (path: PatchPath, isEqual: boolean): void => {
    if (!announced.has(path)) items.push({ type: 'replaced', path, what: typeName(valueAt(state, path)), isEqual });
    announced.add(path);
  };
  for (const change of changes) {
    if (items.length >= limit) return items;
    const { op, path, move, value } = change;
    if (op === 'remove' && move !== undefined) {
      origins.set(move, path);
      continue;
    }
    const whole = replaced.find((candidate) => startsWith(path, candidate));
    const isNested = whole !== undefined && whole.length < path.length;
    if (isNested) announce(whole, false);
    else if (whole) announced.add(whole);
    const atomic = whole && !isNested ? typeName(value) : undefined;
    items.push({ type: 'change', change, isNested, atomic, movedFrom: move === undefined ? move : origins.get(move) });
  }
  for (const path of replaced.slice(0, limit)) announce(path, true);
  return items;
}
