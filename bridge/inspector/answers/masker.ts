import { defineField } from '../../../store/core/objects';
import { entriesOf } from '../../core/values/children';
import { isContainer, kindOf } from '../../core/values/kind';
import { receivedMeanings } from '../../core/values/meaning';
import { Placeholder, REDACTED } from '../../core/values/stand-ins';
import type { Sieve } from '../link/mirror';

const WORDS =
  'pass(?:word|wd|phrase|code)|pwd|secret|token|jwt|(?:api|private|access)[-_ ]?key|authorization|cookie|credential|session[-_]?id|card[-_]?number|cv[vc]';
const SECRET_KEY = new RegExp(`${WORDS}|^(?:pass|pin|ssn|otp)$`, 'i');
/** `maxTokens` and `tokenExpiry` are no secrets. */
const SECRET_NUMBER_KEY = new RegExp(`(?:${WORDS}|^pin|^ssn|^otp)$`, 'i');
/** In an address, a header, or JSON inside a string. */
const SECRET_IN_TEXT = new RegExp(
  String.raw`((?:${WORDS})\w{0,30}(?:=|\\?": ?\\?"|: (?:Bearer |Basic )))[^\s&"\\]+`,
  'gi',
);
const HIDDEN = '(redacted)';

/** A shorter secret is too likely to be part of other text. */
const DISTINCTIVE_LENGTH = 6;
const MAX_MENTIONS = 200;

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => kindOf(value) === 'object';
const listOf = (value: unknown): Fields[] => (Array.isArray(value) ? value.filter(isFields) : []);

function hides(key: unknown, value: unknown): boolean {
  if (typeof key !== 'string' || value === null || value === undefined || value === '' || typeof value === 'boolean')
    return false;
  return (typeof value === 'number' ? SECRET_NUMBER_KEY : SECRET_KEY).test(key);
}

/**
 * Hides the values under keys such as `password` as a history is read, so that no query can show or probe them.
 * Copies of them elsewhere go too.
 */
export class Masker {
  private readonly secrets = new Set<string>();
  /** The latest distinctive ones, which are also looked for inside longer texts. */
  private mentions: string[] = [];
  private readonly verdicts = new Map<unknown, boolean>();

  readonly sieve: Sieve = (record) => {
    const entries = listOf(record.entries);
    // A copy may come before the original, so the first pass only learns.
    for (const isLearning of [true, false]) {
      const known = this.secrets.size;
      if ('state' in record) record.state = this.mask(record.state, undefined, new Set());
      for (const entry of entries) this.maskEntry(entry);
      if (isLearning && this.secrets.size === known) break;
    }
  };

  /** For what is not a value of the state: labels, keys and messages. */
  censor(text: string): string {
    let censored = text.length > 4 ? text.replace(SECRET_IN_TEXT, `$1${HIDDEN}`) : text;
    for (const secret of this.mentions)
      if (censored.length >= secret.length) censored = censored.replaceAll(secret, HIDDEN);
    return censored;
  }

  private maskEntry(entry: Fields): void {
    const written = new Set<string>();
    for (const change of listOf(entry.changes)) {
      if (!Array.isArray(change.path) || !('value' in change)) continue;
      const keys: unknown[] = change.path.flat();
      const isBelow = keys.slice(0, -1).some((key) => hides(key, 'text'));
      change.value =
        isBelow || hides(keys.at(-1), change.value)
          ? this.learn(change.value, written)
          : this.mask(change.value, undefined, new Set());
    }
    // An action's payload is often the very value that it writes, however short.
    if ('action' in entry) entry.action = this.mask(entry.action, written, new Set());
    for (const field of ['label', 'error'])
      if (typeof entry[field] === 'string') entry[field] = this.censor(entry[field]);
  }

  private learn(root: unknown, written?: Set<string>): Placeholder {
    const queue = new Set([root]);
    for (const value of queue) {
      const kind = kindOf(value);
      if (isContainer(kind)) for (const [, child] of entriesOf(value as object, kind)) queue.add(child);
      if (typeof value !== 'string' && typeof value !== 'number') continue;
      const text = String(value);
      written?.add(text);
      if (typeof value !== 'string' || text.length < DISTINCTIVE_LENGTH || this.secrets.has(text)) continue;
      this.secrets.add(text);
      // The longest first, or a password that was typed key by key would be hidden only as far as its first prefix.
      this.mentions = [...this.mentions.slice(0, MAX_MENTIONS - 1), text].sort((a, b) => b.length - a.length);
    }
    return REDACTED;
  }

  /** Changes containers in place, and returns what should stand for `value`. */
  private mask(value: unknown, written: ReadonlySet<string> | undefined, seen: Set<unknown>): unknown {
    if (typeof value === 'number') return written?.has(String(value)) ? REDACTED : value;
    if (typeof value === 'string')
      return this.secrets.has(value) || written?.has(value) ? REDACTED : this.censor(value);
    const kind = kindOf(value);
    if (kind === 'placeholder') {
      const { kind: standsFor, name, data, length } = value as Placeholder;
      const texts = [name, data].map((text) =>
        standsFor === 'opaque' && data && SECRET_KEY.test(text) ? HIDDEN : this.censor(text),
      );
      return texts[0] === name && texts[1] === data ? value : new Placeholder(standsFor, texts[0], texts[1], length);
    }
    if (!isContainer(kind) || seen.size === seen.add(value).size) return value;

    const container = value as object;
    let holdsSecret = false;
    for (const [key, child] of Array.from(entriesOf(container, kind))) {
      const isSecret = kind !== 'array' && kind !== 'set' && this.mayBeSecret(key) && hides(key, child);
      const masked = isSecret ? this.learn(child) : this.mask(child, written, seen);
      holdsSecret ||= isSecret;
      // A change names a Set's member by its value, so that has to stay.
      if (Object.is(masked, child) || kind === 'set') continue;
      if (kind === 'map') (container as Map<unknown, unknown>).set(key, masked);
      else defineField(container, key as PropertyKey, masked);
    }
    const meaning = receivedMeanings.get(container);
    if (meaning && (holdsSecret || SECRET_KEY.test(meaning.text))) receivedMeanings.delete(container);
    return value;
  }

  /** A large state has few keys, many times over. */
  private mayBeSecret(key: unknown): boolean {
    if (this.verdicts.size > 10_000) this.verdicts.clear();
    if (!this.verdicts.has(key)) this.verdicts.set(key, hides(key, 'text'));
    return this.verdicts.get(key)!;
  }
}
