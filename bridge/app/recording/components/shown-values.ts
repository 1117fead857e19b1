import { entriesOf, viewOf } from '../../../core/values/children';
import { classNameOf, kindOf, type Kind } from '../../../core/values/kind';
import { meaningOf } from '../../../core/values/meaning';
import { chainFrom, ownValue } from '../../../core/values/prototypes';
import { Placeholder, REDACTED, standInPrototype } from '../../../core/values/stand-ins';
import { hasPasswords, isPassword, maskPasswords, startsPassword } from '../../page/passwords';
import { describeError } from '../events/texts';

const MAX_DEPTH = 40;
/** New objects in one value. */
const MAX_COPIED = 200_000;
const MAX_ERROR = 300;
const LIVE_METHODS = ['subscribe', 'getState', 'addEventListener', 'addListener', 'then'];
const TOO_LARGE = /* @__PURE__ */ new Placeholder('truncated', 'too large');
const CIRCULAR = /* @__PURE__ */ new Placeholder('opaque', 'circular');

/** Something to listen to, or an instance with callbacks: its fields lead into a library and not to data. */
export function isLive(given: unknown, kind: Kind = kindOf(given)): boolean {
  if (kind !== 'object' && kind !== 'instance') return false;
  const value = given as object;
  const links = kind === 'instance' ? chainFrom(value) : [value];
  if (links.some((link) => LIVE_METHODS.some((name) => typeof ownValue(link, name) === 'function'))) return true;
  return kind === 'instance' && [...entriesOf(value, kind)].some(([, field]) => typeof field === 'function');
}

/**
 * Makes the recorded form of a state: a copy, with stand-ins for live objects and for passwords. An object is copied
 * once, so the cost follows what is new, and what the app changes in place later leaves the history alone.
 */
export class ShownValues {
  private readonly copies = new WeakMap<object, unknown>();
  private left = 0;
  private masks = false;

  show(value: unknown): unknown {
    this.left = MAX_COPIED;
    this.masks = hasPasswords();
    return this.visit(value, 0);
  }

  private visit(value: unknown, depth: number): unknown {
    if (typeof value === 'string' && this.masks)
      return isPassword(value) || startsPassword(value) ? REDACTED : maskPasswords(value);
    if (typeof value !== 'object' || value === null) return value;
    const known = this.copies.get(value);
    if (known) return known;
    if (depth > MAX_DEPTH || this.left-- <= 0) return TOO_LARGE;
    this.copies.set(value, CIRCULAR);
    let copy: unknown;
    try {
      copy = this.copy(value, depth);
    } catch {
      // A Proxy refused to be read.
      copy = new Placeholder('opaque', classNameOf(value));
    }
    this.copies.set(value, copy);
    return copy;
  }

  private copy(original: object, depth: number): unknown {
    const value = viewOf(original) as object;
    const kind = kindOf(value);
    const show = (child: unknown): unknown => this.visit(child, depth + 1);
    if (kind === 'array') return Array.from(value as unknown[], show);
    if (kind === 'set') return new Set(Array.from(value as Set<unknown>, show));
    if (kind === 'map')
      return new Map(Array.from(value as Map<unknown, unknown>, ([key, item]) => [show(key), show(item)]));
    if (kind === 'date') return new Date(Date.prototype.getTime.call(value));
    // A failed request's error holds the request.
    if (kind === 'error') return new Placeholder('opaque', maskPasswords(describeError(value)).slice(0, MAX_ERROR));
    if (kind !== 'object' && kind !== 'instance')
      return kind === 'opaque' ? new Placeholder(kind, classNameOf(value)) : value;
    if (kind === 'instance' && meaningOf(value)) return value;
    if (isLive(value, kind)) return new Placeholder('opaque', classNameOf(value));
    const fields = Object.fromEntries(
      Array.from(entriesOf(value, kind), ([key, field]) => [key as PropertyKey, show(field)]),
    );
    return kind === 'object' ? fields : Object.setPrototypeOf(fields, standInPrototype(classNameOf(value)));
  }
}
