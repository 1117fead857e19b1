import { idOf } from '../../core/values/item-keys';
import { isContainer, kindOf, type Kind } from '../../core/values/kind';
import { meaningOf } from '../../core/values/meaning';
import { describeField, describeLeaf, preview } from '../text/preview';

const ROOM = 1_000_000;
const STEP =
  /\[(?:(?<field>[\w$]+): ?(?<id>"(?:[^"\\]|\\.)*"|[^\]]+)|"(?<json>(?:[^"\\]|\\.)*)"?|'(?<quoted>[^']*)'?|(?<bare>[^\]]*))\]?|(?<name>[^.[]+)/g;

/** Whether a step of the query fits a key, and the value that stands there. */
type Step = (key: unknown, value: unknown) => boolean;

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

export function patternFor(query: string): RegExp {
  return new RegExp(escape(query), 'i');
}

function keyText(key: unknown): string {
  return typeof key === 'string' ? key : typeof key === 'number' ? String(key) : preview(key, 1_000, 4);
}

function unquote(json: string): string {
  try {
    return JSON.parse(`"${json}"`) as string;
  } catch {
    return json;
  }
}

/** A test for each step of a query that reads as a path. Its two ends may be parts of names, as while it is typed. */
function parsePath(query: string): Step[] {
  if (!/[.[]/.test(query) || /^[\d.+-]+$/.test(query)) return [];
  const steps = Array.from(query.matchAll(STEP), ({ groups }) => groups!);
  return steps.map(({ field, id, json, quoted, bare, name }, index): Step => {
    if (id !== undefined)
      return (key, item) => {
        const own = idOf(item, field);
        return own === undefined ? keyText(key) === `${field}:${id}` : String(own) === id || preview(own, ROOM) === id;
      };
    const step = json === undefined ? (quoted ?? bare ?? name!) : unquote(json);
    const start = index === 0 && !/^[.[]/.test(query) ? '' : '^';
    const end = index === steps.length - 1 && !/[.\]]$/.test(query) ? '' : '$';
    const pattern = new RegExp(step === '*' ? '' : start + escape(step) + end, 'i');
    return (key) => pattern.test(keyText(key));
  });
}

/**
 * What the search and the filter take for a match: text in a key or a value, or a path such as `orders.status`.
 * Each may also be written as the panel prints it.
 */
export class TextMatcher {
  private readonly pattern: RegExp;
  private readonly length: number;
  private readonly couldBeNumber: boolean;
  private readonly hasQuoting: boolean;
  private readonly couldBeRow: boolean;
  private readonly steps: readonly Step[];

  constructor(query: string) {
    this.pattern = patternFor(query);
    this.length = query.length;
    this.couldBeNumber = /^[\d.e+-]+$/i.test(query) || this.pattern.test('NaN -Infinity');
    this.hasQuoting = /["\\]/.test(query);
    this.couldBeRow = query.includes(': ');
    this.steps = parsePath(query);
  }

  inText(text: string): boolean {
    return text.length >= this.length && this.pattern.test(text);
  }

  /** A container matches only by its meaning. Its children are looked at one by one. */
  inValue(value: unknown, kind: Kind): boolean {
    if (typeof value === 'string') return this.inText(value) || (this.hasQuoting && this.inText(JSON.stringify(value)));
    if (typeof value === 'number' && !this.couldBeNumber) return false;
    return this.inText(isContainer(kind) ? (meaningOf(value, kind)?.text ?? '') : describeLeaf(value, kind, ROOM));
  }

  inKey(key: unknown): boolean {
    return typeof key === 'object' && key !== null ? this.inText(keyText(key)) : this.inValue(key, kindOf(key));
  }

  /** Whether the query spans a field's name and its value: `status: "shipped"`. */
  inRow(key: unknown, value: unknown, kind: Kind): boolean {
    if (!this.couldBeRow || (isContainer(kind) && !meaningOf(value, kind))) return false;
    return this.inText(`${describeField(key)}: ${preview(value, this.length)}`);
  }

  /**
   * Whether the query is a path that ends at `keys[last]`. It need not name the indexes on the way. A step such as
   * `[id: 5]` needs `values`, which holds the value at each key.
   */
  endsPath(keys: readonly unknown[], last: number, values?: readonly unknown[]): boolean {
    const { steps } = this;
    if (!steps.at(-1)?.(keys[last], values?.[last])) return false;
    return this.matchesUp(keys, values, last - 1, steps.length - 2);
  }

  private matchesUp(
    keys: readonly unknown[],
    values: readonly unknown[] | undefined,
    depth: number,
    step: number,
  ): boolean {
    if (step < 0 || depth < step) return step < 0;
    if (this.steps[step]!(keys[depth], values?.[depth]) && this.matchesUp(keys, values, depth - 1, step - 1))
      return true;
    return typeof keys[depth] === 'number' && this.matchesUp(keys, values, depth - 1, step);
  }
}
