import { expect } from 'vitest';
import { fieldsOf, hasFields } from './model';

export function childrenOf(value: unknown): [unknown, unknown][] | undefined {
  if (Array.isArray(value) || hasFields(value)) return fieldsOf(value);
  return value instanceof Map ? [...value] : undefined;
}

const identities = new Map<unknown, number>();

function nameOf(value: any): string {
  if (typeof value !== 'symbol' && Object(value) !== value) {
    return Object.is(value, -0) ? '-0' : `${typeof value}(${value})`;
  }
  if (!identities.has(value)) identities.set(value, identities.size);
  return `#${identities.get(value)}`;
}

/** A value as text that shows key order, prototypes, absent keys and which atomic is which. */
export function layout(value: unknown): string {
  const children = childrenOf(value)?.map(([key, child]) => `${nameOf(key)}: ${layout(child)}`);
  return children ? `${nameOf(Object.getPrototypeOf(value))} {\n${children.join('\n')}\n}` : nameOf(value);
}

export function expectSameLayout(actual: unknown, expected: unknown) {
  expect(layout(actual)).toBe(layout(expected));
}

export function containersIn(value: unknown, found = new Set<unknown>()): Set<unknown> {
  const children = childrenOf(value);
  if (children) found.add(value);
  for (const [, child] of children ?? []) containersIn(child, found);
  return found;
}
