import { isContainer, kindOf, type Kind } from '../../core/values/kind';
import { meaningOf } from '../../core/values/meaning';
import { describeLeaf, preview } from '../text/preview';

const ROOM = 1_000_000;
const STEP = /\[(?:"([^"]*)"?|'([^']*)'?|([^\]]*))\]?|([^.[]+)/g;

const escape = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

export function patternFor(query: string): RegExp {
  return new RegExp(escape(query), 'i');
}

function keyText(key: unknown): string {
  return typeof key === 'string' ? key : typeof key === 'number' ? String(key) : preview(key, 1_000, 4);
}

/** A pattern for each step of a query that reads as a path. Its two ends may be parts of names, as while it is typed. */
function parsePath(query: string): RegExp[] {
  if (!/[.[]/.test(query) || /^[\d.+-]+$/.test(query)) return [];
  const steps = Array.from(query.matchAll(STEP), (match) => match.slice(1).find((part) => part !== undefined)!);
  return steps.map((step, index) => {
    const start = index === 0 && !/^[.[]/.test(query) ? '' : '^';
    const end = index === steps.length - 1 && !/[.\]]$/.test(query) ? '' : '$';
    return new RegExp(step === '*' ? '' : start + escape(step) + end, 'i');
  });
}

/** What the search and the filter take for a match: text in a key or a value, or a path such as `orders.status`. */
export class TextMatcher {
  private readonly pattern: RegExp;
  private readonly length: number;
  private readonly couldBeNumber: boolean;
  private readonly steps: readonly RegExp[];

  constructor(query: string) {
    this.pattern = patternFor(query);
    this.length = query.length;
    this.couldBeNumber = /^[\d.e+-]+$/i.test(query) || this.pattern.test('NaN -Infinity');
    this.steps = parsePath(query);
  }

  inText(text: string): boolean {
    return text.length >= this.length && this.pattern.test(text);
  }

  /** A container matches only by its meaning. Its children are looked at one by one. */
  inValue(value: unknown, kind: Kind): boolean {
    if (typeof value === 'string') return this.inText(value);
    if (typeof value === 'number' && !this.couldBeNumber) return false;
    return this.inText(isContainer(kind) ? (meaningOf(value, kind)?.text ?? '') : describeLeaf(value, kind, ROOM));
  }

  inKey(key: unknown): boolean {
    return typeof key === 'object' && key !== null ? this.inText(keyText(key)) : this.inValue(key, kindOf(key));
  }

  /** Whether the query is a path that ends at `keys[last]`. It need not name the indexes on the way. */
  endsPath(keys: readonly unknown[], last: number): boolean {
    const { steps } = this;
    return (
      steps.length > 0 && steps.at(-1)!.test(keyText(keys[last])) && this.matchesUp(keys, last - 1, steps.length - 2)
    );
  }

  private matchesUp(keys: readonly unknown[], depth: number, step: number): boolean {
    if (step < 0 || depth < step) return step < 0;
    if (this.steps[step]!.test(keyText(keys[depth])) && this.matchesUp(keys, depth - 1, step - 1)) return true;
    return typeof keys[depth] === 'number' && this.matchesUp(keys, depth - 1, step);
  }
}
