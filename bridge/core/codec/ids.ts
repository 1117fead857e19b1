const objectIds = /* @__PURE__ */ new WeakMap<object, number>();
const symbolIds = /* @__PURE__ */ new Map<symbol, number>();
let lastId = 0;

/** The number under which a reader knows that it has met this very value before. */
export function identityOf(value: object | symbol): number {
  const ids = (typeof value === 'symbol' ? symbolIds : objectIds) as Map<unknown, number>;
  if (!ids.has(value)) ids.set(value, ++lastId);
  return ids.get(value)!;
}

/** A text under an id. A reader keeps the first value that came with an id, so a repeat can be empty. */
export class SharedText {
  readonly id: number;
  readonly text: string;

  constructor(id: number, text: string) {
    this.id = id;
    this.text = text;
  }
}

/** The reader keeps each of them for good. */
const MAX_SHARED = 2_000;

/** Sends each long text to one reader once. */
export class SentTexts {
  private readonly repeats = new Map<string, SharedText>();

  share(text: string): SharedText | string {
    const repeat = this.repeats.get(text);
    if (repeat || this.repeats.size === MAX_SHARED) return repeat ?? text;
    this.repeats.set(text, new SharedText(++lastId, ''));
    return new SharedText(lastId, text);
  }
}
