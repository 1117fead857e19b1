import type { PatchPath } from '../../../store/vanilla';
import { startsMove, type Change } from '../../core/diff/diff';
import { childAt, valueAt } from '../../core/values/children';
import type { ItemKeys } from '../../core/values/item-keys';
import { nameItem, type ItemName } from '../../core/values/item-path';
import { classNameOf, kindOf } from '../../core/values/kind';
import { meaningOf } from '../../core/values/meaning';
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
    };

const MAX_EQUAL = 12;

function typeName(value: unknown): string {
  const kind = kindOf(value);
  if (kind === 'placeholder' || kind === 'primitive' || meaningOf(value, kind)) return 'Value';
  return classNameOf(value as object);
}

/** The innermost item with a key that a change is inside of. `state` is the state that the change led to. */
export function itemOfChange({ path }: Change, state: unknown, itemKeys: ItemKeys): ItemName | null {
  let name: ItemName | null = null;
  let container = state;
  for (const step of path.slice(0, -1)) {
    const child = childAt(container, step);
    if (Array.isArray(container) && typeof step === 'object')
      name = nameItem(container, step.pierce as number, child, itemKeys) ?? name;
    container = child;
  }
  return name;
}

/** Where a moved item was. */
export function movedFrom(changes: readonly Change[], { move }: Change): PatchPath | undefined {
  return move === undefined ? undefined : changes.find((other) => other.move === move)?.path;
}

/** The items that show a few `changes`, which led to `state`. */
export function listDiffItems(changes: readonly Change[], replaced: readonly PatchPath[], state: unknown): DiffItem[] {
  const items: DiffItem[] = [];
  const announced = new Set<PatchPath>();
  const announce = (path: PatchPath, isEqual: boolean): void => {
    if (!announced.has(path)) items.push({ type: 'replaced', path, what: typeName(valueAt(state, path)), isEqual });
    announced.add(path);
  };
  for (const change of changes) {
    if (startsMove(change)) continue;
    const { path, value } = change;
    const whole = replaced.find((candidate) => startsWith(path, candidate));
    const isNested = whole !== undefined && whole.length < path.length;
    if (isNested) announce(whole, false);
    else if (whole) announced.add(whole);
    const atomic = whole && !isNested ? typeName(value) : undefined;
    items.push({ type: 'change', change, isNested, atomic });
  }
  for (const path of replaced.slice(0, MAX_EQUAL)) announce(path, true);
  return items;
}
