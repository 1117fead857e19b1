import type { PatchPath } from '../../../store/types/patch';
import type { Change } from '../diff/diff';
import { valueAt } from '../values/children';
import { kindOf, type Kind } from '../values/kind';
import { holdsSecret } from '../values/secret-names';

const NAMING_FIELDS = ['name', 'key', 'field', 'id', 'type'];

/** Headers and form fields often hold a name beside its value, as a pair or as `{ name, value }`. */
export function namedSecret(
  container: unknown,
  kind: Kind,
): { readonly name: string; readonly slot: PropertyKey } | undefined {
  if (Array.isArray(container))
    return container.length === 2 && holdsSecret(container[0]) ? { name: container[0] as string, slot: 1 } : undefined;
  if (kind !== 'object' || !('value' in (container as object))) return undefined;
  const name = NAMING_FIELDS.map((field) => (container as Record<string, unknown>)[field]).find(holdsSecret);
  return name === undefined ? undefined : { name: name as string, slot: 'value' };
}

const endsInValue = (path: PatchPath): boolean => path.at(-1) === 'value';

/** The texts that changes put into such a pair. A change alone does not show the name, so `state` is asked for. */
export function writtenToPairs(changes: readonly Change[], state: () => unknown): string[] {
  return changes.flatMap(({ path, value }) => {
    const pair = typeof value === 'string' && endsInValue(path) ? valueAt(state(), path.slice(0, -1)) : undefined;
    return namedSecret(pair, kindOf(pair)) ? (value as string) : [];
  });
}
