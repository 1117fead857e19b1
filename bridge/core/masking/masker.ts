import { defineField } from '../../../store/core/objects';
import { entriesOf } from '../values/children';
import { isContainer, kindOf, type Kind } from '../values/kind';
import { receivedMeanings } from '../values/meaning';
import { HIDDEN, holdsSecret, isSecret, mentionsSecret } from '../values/secret-names';
import { Placeholder, REDACTED } from '../values/stand-ins';
import { hideLabel, hideMessage, hideWords } from './all-text';
import type { KnownSecrets } from './known-secrets';
import { isFields, listOf, NoteMasker, type Fields } from './mask-notes';
import { namedSecret } from './named-pairs';

export interface MaskOptions {
  /** Further keys whose values are masked, or texts that are masked wherever they stand. */
  readonly more?: readonly string[] | undefined;
  /** Keys that only look secret. */
  readonly less?: readonly string[] | undefined;
  /** Masks every text of the states, the bodies and the screen. */
  readonly allText?: boolean | undefined;
}

/** Stands in `Masker.found` for what was masked under no key. */
export const IN_TEXT = '(tokens and passwords inside other text)';

const FILE_DATA = /^data:[\w/.+-]*;base64,/;

/**
 * Hides the values under keys such as `password` as one source is read, so that nothing can show or probe them.
 * Copies go too, but only those of secrets that were known at the start are sure to.
 */
export class Masker {
  /** The keys whose values it has masked, and `IN_TEXT`. */
  readonly found: Set<string> = new Set();
  private readonly secrets: KnownSecrets;
  private readonly knownAtStart: KnownSecrets;
  private readonly options: MaskOptions;
  private readonly alsoCensor: (text: string) => string;
  private readonly notes: NoteMasker;
  /** A large state has few keys, many times over. */
  private readonly verdicts = new Map<unknown, boolean>();
  private readonly keptKeys = new Set<string>();
  private readonly aliases = new Map<string, string>();

  constructor(secrets: KnownSecrets, options: MaskOptions = {}, alsoCensor: (text: string) => string = String) {
    for (const text of options.more ?? []) secrets.addWhole(text, true);
    this.secrets = secrets;
    this.knownAtStart = secrets.copy();
    this.options = options;
    this.alsoCensor = alsoCensor;
    this.notes = new NoteMasker((text) => this.censor(text), options.allText === true);
  }

  /** A secret has turned up since, of which the source may hold a copy. It must then be read again. */
  get isStale(): boolean {
    return this.secrets.version > this.knownAtStart.version;
  }

  /** Changes a record in place. */
  readonly sieve = (record: Fields): void => {
    if ('state' in record) record.state = this.mask(record.state, undefined, new Set());
    for (const entry of listOf(record.entries)) this.maskEntry(entry);
    if (!Array.isArray(record.notes)) return;
    const isTyped = (note: unknown): note is Fields => isFields(note) && note.kind === 'typed';
    this.secrets.addTyped(
      record.notes.filter(isTyped).flatMap(({ texts }) => (Array.isArray(texts) ? texts.map(String) : [])),
    );
    record.notes = record.notes.filter((note) => !isTyped(note));
    for (const note of listOf(record.notes)) this.maskNote(note);
  };

  censor(text: string): string {
    const masked = this.secrets.censor(this.alsoCensor(text));
    if (masked !== text) this.found.add(IN_TEXT);
    return masked;
  }

  /** A key keeps one name through a whole history, or the changes below it would no longer fit. */
  private alias(key: unknown): unknown {
    if (typeof key !== 'string' || this.keptKeys.has(key) || this.options.more?.includes(key)) return key;
    if (this.aliases.has(key)) return this.aliases.get(key);
    const number = this.knownAtStart.numberOf(key);
    const masked = this.knownAtStart.censor(this.alsoCensor(key));
    if (masked === key) {
      if (this.keptKeys.add(key).size > 10_000) this.keptKeys.clear();
      return key;
    }
    this.found.add(IN_TEXT);
    this.aliases.set(key, number ? `(redacted ${number})` : `${masked} #${this.aliases.size + 1}`);
    return this.aliases.get(key);
  }

  private aliasPath(path: unknown): unknown {
    if (!Array.isArray(path)) return path;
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
    for (const [field, hideAll] of [['label', hideLabel], ['error', hideMessage], ['stack'], ['errorStack']] as const) {
      const text = entry[field];
      if (typeof text === 'string')
        entry[field] = (this.options.allText && hideAll ? hideAll : String)(this.censor(text));
    }
  }

  private maskNote(note: Fields): void {
    const event = isFields(note.event) ? note.event : {};
    if (event.action !== 'press' && typeof event.value === 'string' && this.hides(event.name, event.value)) {
      this.hide(event.name, event.value);
      event.value = HIDDEN;
    }
    this.notes.mask(note);
  }

  private hide(key: unknown, root: unknown, written?: Set<string>): Placeholder {
    const queue = new Set([root]);
    for (const value of queue) {
      const kind = kindOf(value);
      if (isContainer(kind)) for (const [, child] of entriesOf(value as object, kind)) queue.add(child);
      if (typeof value === 'string' || typeof value === 'number') written?.add(String(value));
      if (typeof value === 'string' && (holdsSecret(key) || this.options.more?.includes(key as string)))
        this.secrets.add(value);
    }
    // What has been redacted in the page is no news.
    if (!(root instanceof Placeholder && root.kind === 'redacted')) this.found.add(String(this.alias(key)));
    return REDACTED;
  }

  private maskText(text: string, written: ReadonlySet<string> | undefined): unknown {
    if (this.options.allText) return FILE_DATA.test(text) ? REDACTED : hideWords(this.censor(text));
    if (FILE_DATA.test(text) && !this.secrets.numberOf(text)) return text;
    const masked = this.censor(text);
    return this.secrets.numberOf(text) || written?.has(text) ? REDACTED : masked;
  }

  /** Changes containers in place, and returns what should stand for `value`. */
  private mask(value: unknown, written: ReadonlySet<string> | undefined, seen: Set<unknown>): unknown {
    if (typeof value === 'number') return written?.has(String(value)) ? REDACTED : value;
    if (typeof value === 'string') return this.maskText(value, written);
    const kind = kindOf(value);
    if (kind === 'placeholder') {
      const { kind: standsFor, name, data, length } = value as Placeholder;
      const isDescription = standsFor === 'opaque' && data !== '';
      if (this.options.allText && (isDescription || data !== '')) return REDACTED;
      const texts = [name, data].map((text) =>
        isDescription && mentionsSecret(text) ? HIDDEN : text === '=' ? text : this.censor(text),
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
      if (kind === 'map' && typeof key === 'object') this.mask(key, written, seen);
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
    if (meaning && (isChanged || mentionsSecret(meaning.text) || this.censor(meaning.text) !== meaning.text))
      receivedMeanings.delete(container);
  }

  private hides(key: unknown, value: unknown): boolean {
    if (typeof key !== 'string') return false;
    const { more, less } = this.options;
    if (more?.includes(key)) return true;
    if (this.verdicts.size > 10_000) this.verdicts.clear();
    if (!this.verdicts.has(key)) this.verdicts.set(key, mentionsSecret(key) && !less?.includes(key));
    return this.verdicts.get(key)! && isSecret(key, value);
  }
}
