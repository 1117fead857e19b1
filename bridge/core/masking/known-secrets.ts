import { Mentions } from '../codec/mentions';
import { HIDDEN, hideNamedSecrets } from '../values/secret-names';

/** A shorter one is too likely to be part of other text, unless the user has typed it or named it. */
const DISTINCTIVE_LENGTH = 6;

/** The secrets that have been seen, in any history. */
export class KnownSecrets {
  private readonly numbers = new Map<string, number>();
  private readonly inText = new Set<string>();
  private readonly mentions = new Mentions();

  /** Goes up with whatever is learnt. */
  get version(): number {
    return this.numbers.size + this.inText.size;
  }

  numberOf(value: unknown): number | undefined {
    return this.numbers.get(value as string);
  }

  /** A value that was under a secret's name. */
  add(text: string): void {
    if (text.length >= DISTINCTIVE_LENGTH) this.addWhole(text, true);
  }

  /** However short it is. With `isSought`, it is also looked for inside other text. */
  addWhole(text: string, isSought: boolean): void {
    if (text !== '' && !this.numbers.has(text)) this.numbers.set(text, this.numbers.size + 1);
    if (isSought && this.inText.size < this.inText.add(text).size) this.mentions.add(text);
  }

  /** What was typed, key by key. The start of a longer text, such as "pass", is hidden only where it stands alone. */
  addTyped(texts: Iterable<string>): void {
    const sorted = [...new Set(texts)].sort();
    sorted.forEach((text, index) => this.addWhole(text, !sorted[index + 1]?.startsWith(text)));
  }

  censor(text: string): string {
    return this.numbers.has(text) ? HIDDEN : this.mentions.replaceIn(hideNamedSecrets(text), HIDDEN);
  }

  copy(): KnownSecrets {
    const copy = new KnownSecrets();
    for (const text of this.numbers.keys()) copy.addWhole(text, this.inText.has(text));
    return copy;
  }
}
