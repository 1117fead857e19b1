import type { Library } from '../../core/protocol/libraries';
import { findLibraries } from '../adapters/findable';
import { findElement, hasGlobal } from '../page/elements';
import type { FiberRoot } from '../react/fiber';
import { sampleValues } from '../react/held-values';

function hasKeys(value: unknown, keys: readonly string[]): boolean {
  try {
    return typeof value === 'object' && value !== null && keys.every((key) => key in value);
  } catch {
    // A revoked proxy, or another origin's window.
    return false;
  }
}

export function survey(roots: readonly FiberRoot[]): { readonly hasReact: boolean; readonly libraries: Library[] } {
  const { values, readsAStore } = sampleValues(roots);
  const usesValue = (...keys: string[]): boolean => values.some((value) => hasKeys(value, keys));
  return {
    hasReact: roots.length > 0,
    libraries: findLibraries({ hasGlobal, element: findElement, usesValue, readsAStore }),
  };
}
