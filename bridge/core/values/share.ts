import { childOf, keysOf } from './children';
import { emptyLike, putChild } from './copy';
import { isCopyable, kindOf, type Kind } from './kind';
import { Placeholder } from './stand-ins';

/** Deeper branches are left as they are, so that the stack is safe. */
const MAX_DEPTH = 100;

/** A collection in which this many items differ is rendered anew anyway, and the rest are not compared. */
const MAX_DIFFERENT = 1_000;

class Sharer {
  /** Only containers that lead to others: a cycle or a much-shared branch is made of those, and most rows are not. */
  private readonly entered = new Set<unknown>();

  share(wanted: unknown, held: unknown, depth: number): unknown {
    const kind = kindOf(wanted);
    if (depth > MAX_DEPTH || !isCopyable(wanted, kind) || kindOf(held) !== kind || this.entered.has(wanted))
      return wanted;
    if (Object.getPrototypeOf(wanted) !== Object.getPrototypeOf(held)) return wanted;
    return kind === 'array'
      ? this.shareItems(wanted as unknown[], held as unknown[], depth)
      : this.shareKeyed(wanted as object, held as object, kind, depth);
  }

  private shareChild(parent: object, wanted: unknown, held: unknown, depth: number): unknown {
    if (typeof wanted !== 'object' || typeof held !== 'object') return wanted;
    this.entered.add(parent);
    return this.share(wanted, held, depth + 1);
  }

  private shareItems(wanted: unknown[], held: unknown[], depth: number): unknown {
    let result = wanted;
    let isSame = wanted.length === held.length;
    let different = 0;
    for (let index = 0; index < wanted.length && index < held.length && different < MAX_DIFFERENT; index++) {
      const item = wanted[index];
      if (Object.is(item, held[index])) {
        if (item === undefined && index in wanted !== index in held) isSame = false;
        continue;
      }
      const shared = this.shareChild(wanted, item, held[index], depth);
      if (!Object.is(shared, held[index])) different++;
      if (Object.is(shared, item)) continue;
      if (result === wanted) result = wanted.slice();
      result[index] = shared;
    }
    return isSame && different === 0 ? held : result;
  }

  private shareKeyed(wanted: object, held: object, kind: Kind, depth: number): unknown {
    const [keys, heldKeys] = [keysOf(wanted, kind), keysOf(held, kind)];
    let isSame = keys.length === heldKeys.length;
    let hasShared = false;
    let different = 0;
    const children: unknown[] = [];
    for (const key of keys) {
      const [child, before] = [childOf(wanted, kind, key), childOf(held, kind, key)];
      // A getter is not read, so it can be neither compared nor copied.
      if (child instanceof Placeholder) return wanted;
      const isLeft = Object.is(child, before) || different >= MAX_DIFFERENT;
      const shared = isLeft ? child : this.shareChild(wanted, child, before, depth);
      if (!Object.is(shared, before)) different++;
      isSame &&= different === 0 && Object.is(key, heldKeys[children.length]);
      hasShared ||= !Object.is(shared, child);
      children.push(shared);
    }
    if (isSame || !hasShared) return isSame ? held : wanted;
    const result = emptyLike(wanted, kind);
    keys.forEach((key, index) => putChild(result, kind, key, children[index]));
    return result;
  }
}

/** `wanted`, with each branch that has the same contents in `held` taken from there. Much cheaper than a diff. */
export function shareUnchanged(wanted: unknown, held: unknown): unknown {
  return Object.is(wanted, held) ? held : new Sharer().share(wanted, held, 0);
}
