import { builtInTag } from './platform-text';
import { chainFrom, isNative, ownValue } from './prototypes';
import { Placeholder, standInClassName } from './stand-ins';

export type Kind =
  | 'primitive'
  | 'function'
  | 'object'
  | 'instance'
  | 'error'
  | 'array'
  | 'map'
  | 'set'
  | 'date'
  | 'regexp'
  | 'url'
  | 'binary'
  | 'placeholder'
  | 'opaque';

interface Lineage {
  readonly kind: Kind;
  readonly name: string;
  /** A user's class that extends a built-in one. A copy would lose the class. */
  readonly isSubclass: boolean;
}

const BUILT_INS: ReadonlyMap<string, Kind> = /* @__PURE__ */ new Map<string, Kind>([
  ['Array', 'array'],
  ['Map', 'map'],
  ['Set', 'set'],
  ['Date', 'date'],
  ['RegExp', 'regexp'],
  ['Error', 'error'],
  ['URL', 'url'],
  ['URLSearchParams', 'url'],
  ['TypedArray', 'binary'],
  ['ArrayBuffer', 'binary'],
]);

/** Walking these would pull in the whole document or React's tree. */
const NEVER_WALKED: ReadonlySet<string> = /* @__PURE__ */ new Set(['FiberNode', 'FiberRootNode']);

const lineages = /* @__PURE__ */ new WeakMap<object, Lineage>();

export function functionName(value: unknown): string {
  const name = typeof value === 'function' ? ownValue(value, 'name') : '';
  return typeof name === 'string' ? name : '';
}

/** Goes by constructor names, because instanceof fails across realms and a tag can be a user's getter. */
function traceLineage(prototype: object): Lineage {
  if (prototype === Placeholder.prototype) return { kind: 'placeholder', name: '', isSubclass: false };
  const standIn = standInClassName(prototype);
  if (standIn !== undefined)
    return { kind: prototype instanceof Array ? 'array' : 'instance', name: standIn, isSubclass: false };
  let name = '';
  let isHost = false;
  for (const [steps, link] of chainFrom(prototype).entries()) {
    const constructor = ownValue(link, 'constructor');
    const linkName = functionName(constructor);
    name ||= linkName;
    if (NEVER_WALKED.has(linkName)) isHost = true;
    // Node writes URL in JavaScript, so there its tag is what marks it as built in.
    const isTagged = BUILT_INS.has(linkName) && ownValue(link, Symbol.toStringTag) === linkName;
    if (!isNative(constructor) && !isTagged && !builtInTag(link)) continue;
    const kind = BUILT_INS.get(linkName);
    if (kind) return { kind, name, isSubclass: steps > 0 };
    if (linkName === 'Object' && steps === 0) return { kind: 'object', name, isSubclass: false };
    if (linkName !== 'Object' && linkName !== 'EventTarget') isHost = true;
  }
  return { kind: isHost ? 'opaque' : 'instance', name: name || 'Object', isSubclass: false };
}

function lineageOf(prototype: object): Lineage {
  let lineage = lineages.get(prototype);
  if (!lineage) lineages.set(prototype, (lineage = traceLineage(prototype)));
  return lineage;
}

/** Classifies a value without running any of its code, and without throwing. */
export function kindOf(value: unknown): Kind {
  if (typeof value !== 'object' || value === null) return typeof value === 'function' ? 'function' : 'primitive';
  try {
    if (Array.isArray(value)) return 'array';
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (prototype !== null && prototype !== Object.prototype) return lineageOf(prototype).kind;
    // A cross-origin window has no prototype, and throws here.
    return '$$typeof' in value && typeof ownValue(value, '$$typeof') === 'symbol' ? 'opaque' : 'object';
  } catch {
    return 'opaque';
  }
}

export function classNameOf(value: object): string {
  try {
    const prototype = Object.getPrototypeOf(value) as object | null;
    if (prototype === Object.prototype && Object.hasOwn(value, '$$typeof')) return 'React element';
    if (prototype) return lineageOf(prototype).name;
    return Object.hasOwn(value, 'document') ? 'Window' : 'Object';
  } catch (error) {
    return error instanceof TypeError ? 'revoked Proxy' : 'cross-origin Window';
  }
}

/** Whether a copy with the same contents can stand for `value`: a plain object, Array, Map or Set. */
export function isCopyable(value: unknown, kind: Kind = kindOf(value)): boolean {
  if (kind === 'object') return true;
  if (kind !== 'array' && kind !== 'map' && kind !== 'set') return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === Array.prototype || (prototype !== null && !lineageOf(prototype).isSubclass);
}

export function hasFields(kind: Kind): boolean {
  return kind === 'object' || kind === 'instance' || kind === 'error';
}

export function isContainer(kind: Kind): boolean {
  return hasFields(kind) || kind === 'array' || kind === 'map' || kind === 'set';
}
