export const PLACEHOLDER_KINDS = [
  'function',
  'opaque',
  'getter',
  'redacted',
  'truncated',
  'url',
  'text',
  'binary',
] as const;

export type PlaceholderKind = (typeof PLACEHOLDER_KINDS)[number];

/** Stands, outside the page, for a value that cannot or must not leave it. */
export class Placeholder {
  readonly kind: PlaceholderKind;
  /** A function's or type's name, or the reason for a truncation. */
  readonly name: string;
  /** The start of a long string, a typed array's elements joined by commas, or a URL. `=` if `name` says it all. */
  readonly data: string;
  /** The whole length of a string or typed array. */
  readonly length: number;

  constructor(kind: PlaceholderKind, name: string = '', data: string = '', length: number = 0) {
    this.kind = kind;
    this.name = name;
    this.data = data;
    this.length = length;
  }
}

export const REDACTED: Placeholder = /* @__PURE__ */ new Placeholder('redacted');

const namesByPrototype = /* @__PURE__ */ new WeakMap<object, string>();
const prototypesByName = /* @__PURE__ */ new Map<string, object>();

/** The prototype of decoded instances of a class. It carries the class name through copies, and no behaviour. */
export function standInPrototype(className: string): object {
  let prototype = prototypesByName.get(className);
  if (!prototype) {
    prototype = {};
    prototypesByName.set(className, prototype);
    namesByPrototype.set(prototype, className);
  }
  return prototype;
}

const listClasses = /* @__PURE__ */ new Map<string, ArrayConstructor>();

/** An array that carries a library's name for it. `slice` keeps the class, so the name outlasts a patch. */
export function listStandIn(className: string, items: unknown[] = []): unknown[] {
  let listClass = listClasses.get(className);
  if (!listClass) {
    listClass = class extends Array {} as ArrayConstructor;
    listClasses.set(className, listClass);
    namesByPrototype.set(listClass.prototype, className);
  }
  return Object.setPrototypeOf(items, listClass.prototype) as unknown[];
}

export function standInClassName(prototype: object): string | undefined {
  return namesByPrototype.get(prototype);
}

export function listName(list: readonly unknown[]): string | undefined {
  return namesByPrototype.get(Object.getPrototypeOf(list) as object);
}

/** Whether a value is too large for the debugger to hold all of it. */
export function isPartial(value: unknown): boolean {
  if (!(value instanceof Placeholder)) return false;
  const { kind, data, length } = value;
  return kind === 'truncated' || kind === 'text' || (kind === 'binary' && data.split(',').length < length);
}
