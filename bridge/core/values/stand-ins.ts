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
  /** The start of a long string, a typed array's elements joined by commas, or a URL. */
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

export function standInClassName(prototype: object): string | undefined {
  return namesByPrototype.get(prototype);
}
