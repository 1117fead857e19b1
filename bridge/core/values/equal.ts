import { ABSENT, childOf, entriesOf, sizeOf } from './children';
import { isContainer, kindOf } from './kind';
import type { Placeholder } from './stand-ins';

/** Compares contents, ignoring key order. Functions and opaque values are equal only to themselves. */
export function deepEqual(first: unknown, second: unknown): boolean {
  const pending: [unknown, unknown][] = [[first, second]];
  const compared = new Map<unknown, Set<unknown>>();
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (Object.is(a, b)) continue;
    const kind = kindOf(a);
    if (kind !== kindOf(b)) return false;
    if (!isContainer(kind)) {
      if (kind === 'date' && Object.is(Number(a), Number(b))) continue;
      if (kind === 'regexp' && (a as RegExp).toString() === (b as RegExp).toString()) continue;
      if (kind === 'placeholder' && sameStandIn(a as Placeholder, b as Placeholder)) continue;
      return false;
    }
    const partners = compared.get(a) ?? new Set();
    if (partners.has(b)) continue;
    compared.set(a, partners.add(b));
    if (kind === 'instance' && Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
    if (sizeOf(a as object, kind) !== sizeOf(b as object, kind)) return false;
    for (const [key, child] of entriesOf(a as object, kind)) {
      const other = childOf(b, kind, key);
      if (other === ABSENT) return false;
      pending.push([child, other]);
    }
  }
  return true;
}

function sameStandIn(a: Placeholder, b: Placeholder): boolean {
  return a.kind === b.kind && (a.kind === 'getter' || (a.kind === 'url' && a.data === b.data));
}
