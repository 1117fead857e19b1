import { defineField } from '../../../store/core/objects';
import { Mentions } from '../../core/codec/mentions';
import { entriesOf } from '../../core/values/children';
import { isContainer, kindOf, type Kind } from '../../core/values/kind';
import { receivedMeanings } from '../../core/values/meaning';
import { Placeholder, REDACTED } from '../../core/values/stand-ins';
import type { Sieve } from '../link/mirror';
import { HIDDEN, hideNamedSecrets, holdsSecret, isSecret, mentionsSecret } from '../../core/values/secret-names';

/** A shorter secret is too likely to be part of other text. */
const DISTINCTIVE_LENGTH = 6;

const NAMING_FIELDS = ['name', 'key', 'field', 'id', 'type'];

const NOTE_TEXTS = ['name', 'value', 'address', 'message', 'text', 'path'];

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields => kindOf(value) === 'object';
const listOf = (value: unknown): Fields[] => (Array.isArray(value) ? value.filter(isFields) : []);

/** Headers and form fields often hold a name beside its value, as a pair or as `{ name, value }`. */
function namedSecret(
  container: object,
  kind: Kind,
): { readonly name: unknown; readonly slot: PropertyKey } | undefined {
  if (Array.isArray(container))
    return container.length === 2 && holdsSecret(container[0]) ? { name: container[0], slot: 1 } : undefined;
  if (kind !== 'object' || !('value' in container)) return;
  const name = NAMING_FIELDS.map((field) => (container as Fields)[field]).find(holdsSecret);
  return name === undefined ? undefined : { name, slot: 'value' };
}

/** The secrets that have been seen, in any history. */
export class Secrets {
  private readonly numbers = new Map<string, number>();
  private readonly mentions = new Mentions();

  get count(): number {
    return this.numbers.size;
  }

  numberOf(value: unknown): number | undefined {
    return this.numbers.get(value as string);
  }

  add(text: string): void {
    if (text.length < DISTINCTIVE_LENGTH || this.numbers.has(text)) return;
    this.numbers.set(text, this.numbers.size + 1);
    this.mentions.add(text);
  }

  censor(text: string): string {
    return this.mentions.replaceIn(hideNamedSecrets(text), HIDDEN);
  }
}

/**
 * Hides the values under keys such as `password` as one source is read, so that no query can show or probe them.
 * Copies go too, but only those of secrets that were known at the start are sure to.
 */
export class Masker {
  hasMasked: boolean = false;
  private readonly secrets: Secrets;
  private readonly knownAtStart: number;
  /** A large state has few keys, many times over. */
  private readonly verdicts = new Map<unknown, boolean>();

  constructor(secrets: Secrets) {
    this.secrets = secrets;
    this.knownAtStart = secrets.count;
  }

  /** A secret has turned up since, of which the source may hold a copy. It must then be read again. */
  get isStale(): boolean {
    return this.secrets.count > this.knownAtStart;
  }

  readonly sieve: Sieve = (record) => {
    if ('state' in record) record.state = this.mask(record.state, undefined, new Set());
    for (const entry of listOf(record.entries)) this.maskEntry(entry);
    for (const note of listOf(record.notes)) this.maskNote(note);
  };

  /** A key keeps one name through a whole history, or the changes below it would no longer fit. */
  private alias(key: unknown): unknown {
    const number = this.secrets.numberOf(key) ?? Infinity;
    return number <= this.knownAtStart ? `(redacted ${number})` : key;
  }

  private aliasPath(path: unknown): unknown {
    if (!Array.isArray(path) || this.knownAtStart === 0) return path;
    return path.map((step: unknown) => (Array.isArray(step) ? step.map((key) => this.alias(key)) : this.alias(step)));
  }

  private maskEntry(entry: Fields): void {
    const written = new Set<string>();
    for (const change of listOf(entry.changes)) {
      const keys: unknown[] = Array.isArray(change.path) ? change.path.flat() : [];
      const key = keys.find((step, depth) => this.hides(step, depth < keys.length - 1 ? 'any' : change.value));
      change.path = this.aliasPath(change.path);
      if ('value' in change)
        change.value =
          key === undefined ? this.mask(change.value, undefined, new Set()) : this.hide(key, change.value, written);
    }
    if (Array.isArray(entry.replaced)) entry.replaced = entry.replaced.map((path) => this.aliasPath(path));
    // An action's payload is often the very value that it writes, however short.
    if ('action' in entry) entry.action = this.mask(entry.action, written, new Set());
    for (const field of ['label', 'error'])
      if (typeof entry[field] === 'string') entry[field] = this.secrets.censor(entry[field]);
  }

  /** A note must keep its shape, so its secrets give way to text. It has not been checked yet. */
  private maskNote(note: Fields): void {
    const event = isFields(note.event) ? note.event : {};
    if (event.action !== 'press' && typeof event.value === 'string' && this.hides(event.name, event.value)) {
      this.hide(event.name, event.value);
      event.value = HIDDEN;
    }
    const parts = [note, event, ...listOf(Object.values(event)), ...listOf(event.changes), ...listOf(note.issues)];
    for (const part of parts) {
      for (const field of NOTE_TEXTS)
        if (typeof part[field] === 'string') part[field] = this.secrets.censor(part[field]);
    }
  }

  private hide(key: unknown, root: unknown, written?: Set<string>): Placeholder {
    this.hasMasked = true;
    const queue = new Set([root]);
    for (const value of queue) {
      const kind = kindOf(value);
      if (isContainer(kind)) for (const [, child] of entriesOf(value as object, kind)) queue.add(child);
      if (typeof value === 'string' || typeof value === 'number') written?.add(String(value));
      if (typeof value === 'string' && holdsSecret(key)) this.secrets.add(value);
    }
    return REDACTED;
  }

  /** Changes containers in place, and returns what should stand for `value`. */
  private mask(value: unknown, written: ReadonlySet<string> | undefined, seen: Set<unknown>): unknown {
    if (typeof value === 'number') return written?.has(String(value)) ? REDACTED : value;
    if (typeof value === 'string')
      return this.secrets.numberOf(value) || written?.has(value) ? REDACTED : this.secrets.censor(value);
    const kind = kindOf(value);
    if (kind === 'placeholder') {
      const { kind: standsFor, name, data, length } = value as Placeholder;
      const isDescription = standsFor === 'opaque' && data !== '';
      const texts = [name, data].map((text) =>
        isDescription && mentionsSecret(text) ? HIDDEN : this.secrets.censor(text),
      );
      return texts[0] === name && texts[1] === data ? value : new Placeholder(standsFor, texts[0], texts[1], length);
    }
    if (isContainer(kind) && seen.size < seen.add(value).size) this.maskChildren(value as object, kind, written, seen);
    return value;
  }

  private maskChildren(
    container: object,
    kind: Kind,
    written: ReadonlySet<string> | undefined,
    seen: Set<unknown>,
  ): void {
    const entries = Array.from(entriesOf(container, kind));
    const named = namedSecret(container, kind);
    let [isChanged, isRenamed] = [false, false];
    for (const entry of entries) {
      const [key, child] = entry;
      const name = named && key === named.slot ? named.name : key;
      entry[0] = this.alias(key);
      entry[1] = kind !== 'set' && this.hides(name, child) ? this.hide(name, child) : this.mask(child, written, seen);
      isChanged ||= !Object.is(entry[1], child);
      isRenamed ||= !Object.is(entry[0], key);
    }
    if (isRenamed && (kind === 'map' || kind === 'set')) (container as Set<unknown>).clear();
    else if (isRenamed) for (const key of Object.keys(container)) Reflect.deleteProperty(container, key);
    for (const [key, child] of isChanged || isRenamed ? entries : []) {
      if (kind === 'set') (container as Set<unknown>).add(key);
      else if (kind === 'map') (container as Map<unknown, unknown>).set(key, child);
      else defineField(container, key as PropertyKey, child);
    }
    const meaning = receivedMeanings.get(container);
    if (meaning && (isChanged || mentionsSecret(meaning.text))) receivedMeanings.delete(container);
  }

  private hides(key: unknown, value: unknown): boolean {
    if (typeof key !== 'string') return false;
    if (this.verdicts.size > 10_000) this.verdicts.clear();
    if (!this.verdicts.has(key)) this.verdicts.set(key, mentionsSecret(key));
    return this.verdicts.get(key)! && isSecret(key, value);
  }
}
