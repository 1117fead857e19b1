import { functionName, kindOf } from '../values/kind';
import { MENTION_LENGTH, Mentions } from './mentions';

const MARK = '[redacted]';
const BYTES_EACH = 150;

/** All the text that a value without children can show. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (typeof value === 'symbol') return value.description;
  if (typeof value === 'function') return functionName(value);
  const kind = kindOf(value);
  try {
    return kind === 'url' ? (value as URL).toString() : kind === 'regexp' ? (value as RegExp).source : undefined;
  } catch {
    return undefined;
  }
}

/** The values that have been at a redacted path, in any store of a page. */
export class Secrets {
  /** Roughly what remembering them takes. */
  bytes: number = 0;
  private texts = new Set<string>();
  private mentions = new Mentions();
  /** The numbers of the keys that hold a secret. */
  private aliases = new Map<unknown, number>();
  private lastAlias = 0;

  get isEmpty(): boolean {
    return this.texts.size === 0;
  }

  add(text: string): void {
    if (this.texts.size === this.texts.add(text).size) return;
    this.bytes += BYTES_EACH + 2 * text.length;
    this.mentions.add(text);
    // As the name of a button has it.
    this.mentions.add(text.replace(/\s+/g, ' ').trim());
  }

  /** However short it is. */
  equals(value: unknown): boolean {
    return (
      (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') &&
      this.texts.has(String(value))
    );
  }

  /** A number counts only if it is one, and not if its digits merely hold one. */
  isIn(value: unknown): boolean {
    const text = this.isEmpty ? undefined : textOf(value);
    if (text === undefined || text.length < MENTION_LENGTH) return false;
    return typeof value === 'number' || typeof value === 'bigint'
      ? this.texts.has(text)
      : this.mentions.findIn(text).length > 0;
  }

  censor(text: string): string {
    return this.mentions.replaceIn(text, MARK);
  }

  /** What stands for a key that holds a secret. The number keeps such keys apart. */
  aliasOf(key: unknown): string {
    if (!this.aliases.has(key)) this.aliases.set(key, ++this.lastAlias);
    return `[redacted ${this.aliases.get(key)}]`;
  }

  /** Forgets those that none of `values` holds. */
  keepOnly(values: Iterable<unknown>): void {
    const { texts, mentions, aliases } = this;
    [this.texts, this.mentions, this.aliases, this.bytes] = [new Set(), new Mentions(), new Map(), 0];
    for (const value of values) {
      if (aliases.has(value)) this.aliases.set(value, aliases.get(value)!);
      const text = textOf(value);
      if (text === undefined) continue;
      if (texts.has(text)) this.add(text);
      for (const found of mentions.findIn(text)) this.add(found);
    }
  }
}
