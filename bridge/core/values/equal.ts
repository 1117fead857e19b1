import { ABSENT, childOf, isGetterStandIn, entriesOf, sizeOf, viewOf } from './children';
import { immutableName } from './immutable';
import { isContainer, kindOf, type Kind } from './kind';
import { meaningOf } from './meaning';
import { isPartial, type Placeholder } from './stand-ins';

function areEqualLeaves(a: unknown, b: unknown, kind: Kind): boolean {
  if (kind === 'date') return Object.is(Number(a), Number(b));
  if (kind === 'regexp' || kind === 'url') return (a as URL).toString() === (b as URL).toString();
  if (kind !== 'placeholder') return false;
  const [first, second] = [a as Placeholder, b as Placeholder];
  const isWholeBinary = first.kind === 'binary' && !isPartial(first);
  const hasSameText = first.name === second.name && first.data === second.data && first.length === second.length;
  return (
    first.kind === second.kind && (first.kind === 'getter' || ((first.kind === 'url' || isWholeBinary) && hasSameText))
  );
}

function compare(first: unknown, second: unknown, needsProof: boolean): boolean {
  const pending: [unknown, unknown][] = [[first, second]];
  let compared: Map<unknown, Set<unknown>> | undefined;
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    if (Object.is(pair[0], pair[1])) continue;
    const [a, b] = [viewOf(pair[0]), viewOf(pair[1])];
    const kind = kindOf(a);
    if (kind !== kindOf(b) || kind === 'primitive') return false;
    const meaning = meaningOf(a, kind);
    if (meaning?.text !== meaningOf(b, kind)?.text) return false;
    if (meaning?.isWhole) continue;
    if (!isContainer(kind)) {
      if (areEqualLeaves(a, b, kind)) continue;
      return false;
    }
    const partners = (compared ??= new Map()).get(a) ?? new Set();
    if (partners.has(b)) continue;
    compared.set(a, partners.add(b));
    const isInstance = kind === 'instance' || kind === 'error';
    if (isInstance && Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
    const size = sizeOf(a as object, kind);
    if (size !== sizeOf(b as object, kind)) return false;
    if (needsProof && isInstance && size === 0 && !meaning && !immutableName(pair[0] as object)) return false;
    for (const [key, child] of entriesOf(a as object, kind)) {
      const other = childOf(b, kind, key);
      if (other === ABSENT || (needsProof && isGetterStandIn(child))) return false;
      pending.push([child, other]);
    }
  }
  return true;
}

/** Compares contents, ignoring key order. Functions and opaque values are equal only to themselves. */
export function deepEqual(first: unknown, second: unknown): boolean {
  return compare(first, second, false);
}

/** As `deepEqual`, but false where the contents are out of sight: behind a getter, or in private fields alone. */
export function isSurelyEqual(first: unknown, second: unknown): boolean {
  return compare(first, second, true);
}

/** Whether two dates, decimals or the like stand for the same value. It looks inside no collection. */
export function haveSameMeaning(first: unknown, second: unknown): boolean {
  const kind = kindOf(first);
  if (kind !== kindOf(second)) return false;
  if (kind === 'date') return Object.is(Date.prototype.getTime.call(first), Date.prototype.getTime.call(second));
  const meaning = meaningOf(first, kind);
  return meaning?.isWhole === true && meaning.text === meaningOf(second, kind)?.text;
}
