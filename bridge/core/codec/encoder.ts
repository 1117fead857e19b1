import { cut } from '../cut';
import { LIMITS } from '../limits';
import { childOf, keysOf, readField } from '../values/children';
import { contentsOf } from '../values/immutable';
import { classNameOf, hasFields, isContainer, kindOf, type Kind } from '../values/kind';
import { meaningOf, type Describe, type Meaning } from '../values/meaning';
import { listName, Placeholder, REDACTED } from '../values/stand-ins';
import { identityOf, SharedText } from './ids';
import { encodeLeaf, standInToken } from './leaves';
import { isHidden, joinRules, ruleFor, type Redaction, type Rule } from './redaction';
import type { Token } from './tokens';

/** `own` is our message structure; `state`, `key` and `action` are the user's data. */
type Role = 'own' | 'state' | 'key' | 'action';

/** Marks where, inside our own message structure, the user's data begins. */
export class UserData {
  readonly value: unknown;
  readonly role: Role;
  readonly rule: Rule | undefined;

  constructor(value: unknown, role: Exclude<Role, 'own'> = 'state', rule?: Rule) {
    this.value = value;
    this.role = role;
    this.rule = rule;
  }
}

interface Frame {
  readonly source: object;
  readonly kind: Kind;
  readonly role: Role;
  readonly rule: Rule | undefined;
  readonly size: number;
  /** Absent for arrays. */
  readonly keys: readonly unknown[] | undefined;
  readonly writesKeys: boolean;
  readonly valuesBefore: number;
  readonly ordinal: number;
  at: number;
  wroteKey: boolean;
  /** The indexes of a sparse array that are still to come, last first. */
  filled?: number[];
}

const MAX_SHAPE_KEYS = 64;
/** Growing a larger table of seen objects would itself be a long task. Past this, small objects are not tracked. */
const TRACK_ALL = 100_000;
const SMALL_OBJECT = 64;
/** Up to this depth, searching the open containers finds a cycle as fast as the table would. */
const SHALLOW = 12;

/** Whether the value's token could not tell it from another of its kind. */
function hasOnlyIdentity(value: unknown, kind: Kind): boolean {
  const standsFor = kind === 'placeholder' ? (value as Placeholder).kind : kind;
  return standsFor === 'function' || standsFor === 'opaque' || typeof value === 'symbol';
}

/** Turns one value into tokens, a slice at a time. It runs no code that it does not know. */
export class Encoder {
  /** Roughly how many characters the tokens so far take as JSON. */
  private characters = 0;
  private tokens: Token[] = [];
  private readonly frames: Frame[] = [];
  private readonly redaction: Redaction | undefined;
  private readonly describe: Describe | undefined;
  private readonly seen = new Map<object, number>();
  private seenInActions: Map<object, number> | undefined;
  private readonly shapes = new Map<unknown, { keys: readonly unknown[]; tag: Token }[]>();
  private shapeCount = 0;
  private containers = 0;
  private values = 0;
  private sparseItems = 0;

  constructor(value: unknown, redaction?: Redaction, describe?: Describe) {
    this.redaction = redaction?.ifNeeded;
    this.describe = describe;
    this.visit(value, 'own', undefined);
  }

  get isDone(): boolean {
    return this.frames.length === 0;
  }

  /** An estimate from 0 to 1: how far the largest open container has come. */
  get progress(): number {
    const largest = this.frames.reduce<Frame | undefined>((a, b) => (a && a.size >= b.size ? a : b), undefined);
    return largest ? largest.at / largest.size : 1;
  }

  /** Encodes about `characters` more, and returns the tokens not yet taken. */
  take(characters: number): Token[] {
    const limit = this.characters + characters;
    while (this.frames.length > 0 && this.characters < limit) this.step(this.frames[this.frames.length - 1]!);
    const { tokens } = this;
    this.tokens = [];
    return tokens;
  }

  private step(frame: Frame): void {
    const { source, kind, role, keys } = frame;
    if (frame.at === frame.size) return this.leave(frame);
    if (this.values > LIMITS.values && !keys && role !== 'own') return this.skipRest(frame);
    const key = keys ? keys[frame.at] : frame.at;
    if (frame.writesKeys && !frame.wroteKey) {
      frame.wroteKey = true;
      return this.visit(key, 'key', undefined, role);
    }
    frame.wroteKey = false;
    let child: unknown;
    try {
      if (!keys && !(frame.at in source)) return this.skipHoles(frame);
      if (role === 'own') child = (source as Record<string, unknown>)[key as string];
      else
        child = kind === 'map' || kind === 'set' ? childOf(source, kind, key) : readField(source, key as PropertyKey);
    } catch {
      child = new Placeholder('opaque', 'unreadable');
    }
    frame.at++;
    if (role === 'action' && this.redaction?.hidesInAction(key, child)) child = REDACTED;
    this.visit(child, kind === 'set' ? 'key' : role, frame.rule && ruleFor(frame.rule, key), role);
  }

  private visit(value: unknown, role: Role, placeRule: Rule | undefined, outerRole: Role = 'state'): void {
    if (role === 'own' && value instanceof UserData) return this.visit(value.value, value.role, value.rule);
    if (role === 'own' && value instanceof SharedText) {
      this.push(['id', value.id]);
      return this.push(value.text);
    }
    this.values++;
    const kind = kindOf(value);
    const isObject = kind !== 'primitive' || typeof value === 'symbol';
    const rule = role === 'own' ? undefined : joinRules(placeRule, this.redaction?.ruleOf(value));
    const hidden = isHidden(rule);
    // Keys are addressed by later paths, and so need an id too.
    if (isObject && (role === 'key' || (!hidden && hasOnlyIdentity(value, kind))))
      this.push(['id', identityOf(value as object)]);
    if (hidden && role === 'key' && !isObject) this.push(this.redaction!.secrets.aliasOf(value));
    else if (hidden) this.push(standInToken(REDACTED));
    else if (!isContainer(kind))
      this.push(encodeLeaf(value, kind, kind === 'opaque' ? this.meaningOf(value, kind, rule) : undefined));
    else {
      const view = kind === 'instance' ? contentsOf(value as object) : (value as object);
      const innerRole = role !== 'key' ? role : outerRole === 'action' ? 'action' : 'state';
      this.enter(view, view === value ? kind : kindOf(view), innerRole, rule);
    }
  }

  private meaningOf(value: unknown, kind: Kind, rule: Rule | undefined): Meaning | undefined {
    // A description could repeat what is hidden below it.
    if (rule) return undefined;
    const meaning = meaningOf(value, kind, this.describe);
    if (!meaning || this.redaction?.mayReveal(meaning.text, value as object, kind)) return undefined;
    const { text } = meaning;
    return text.length > LIMITS.label ? { text: cut(text, LIMITS.label), isWhole: false } : meaning;
  }

  private openingTag(source: object, kind: Kind, size: number, rule: Rule | undefined): Token {
    if (kind === 'object') return ['fields', size];
    if (!hasFields(kind)) {
      const name = kind === 'array' ? listName(source as []) : undefined;
      return name === undefined ? [kind, size] : [kind, size, name];
    }
    const tag = ['fields', size, classNameOf(source).slice(0, LIMITS.label)];
    const meaning = this.meaningOf(source, kind, rule);
    return meaning ? [...tag, meaning.text, meaning.isWhole] : tag;
  }

  private enter(source: object, kind: Kind, role: Role, rule: Rule | undefined): void {
    const seen = this.seenBy(role);
    const ordinal = seen ? (seen.get(source) ?? this.findOpen(source, seen)) : undefined;
    if (ordinal !== undefined) return this.push(['ref', ordinal]);
    let keys: unknown[] | undefined;
    let size: number;
    try {
      if (kind !== 'array') keys = role === 'own' ? Object.keys(source) : keysOf(source, kind);
      size = (keys ?? (source as [])).length;
    } catch {
      return this.push(encodeLeaf(source, 'opaque'));
    }
    const isSparse = kind === 'array' && size > 0 && size <= LIMITS.items && !(size >> 1 in source);
    const excess = role === 'own' ? undefined : this.findExcess(size, isSparse);
    if (excess) return this.push(standInToken(new Placeholder('truncated', excess)));
    const shape = kind === 'object' ? this.shapeTag(keys!, role) : undefined;
    this.push(shape ?? this.openingTag(source, kind, size, rule));
    if (seen && (seen.size < TRACK_ALL || this.frames.length >= SHALLOW)) seen.set(source, this.containers);
    const writesKeys = !shape && kind !== 'array' && kind !== 'set';
    this.frames.push({
      source,
      kind,
      role,
      rule,
      size,
      keys,
      writesKeys,
      valuesBefore: this.values,
      ordinal: this.containers++,
      at: 0,
      wroteKey: false,
    });
  }

  private findExcess(size: number, isSparse: boolean = false): string | undefined {
    // A reader pays for every hole, and bounds how many it takes.
    if (isSparse && (this.sparseItems += size) > LIMITS.items)
      return `more than ${LIMITS.items} items in sparse arrays`;
    if (this.frames.length > LIMITS.depth) return `deeper than ${LIMITS.depth} levels`;
    if (size > LIMITS.items) return `${size} items, more than ${LIMITS.items}`;
    return this.values > LIMITS.values ? `past the first ${LIMITS.values} values` : undefined;
  }

  private leave(frame: Frame): void {
    this.frames.pop();
    const seen = this.seenBy(frame.role);
    if (!seen || seen.size < TRACK_ALL) return;
    if (this.values - frame.valuesBefore >= SMALL_OBJECT) seen.set(frame.source, frame.ordinal);
    else if (this.frames.length >= SHALLOW) seen.delete(frame.source);
  }

  private findOpen(source: object, seen: Map<object, number>): number | undefined {
    for (let depth = Math.min(this.frames.length, SHALLOW) - 1; depth >= 0; depth--) {
      const frame = this.frames[depth]!;
      if (frame.source === source && this.seenBy(frame.role) === seen) return frame.ordinal;
    }
    return undefined;
  }

  /** Actions are redacted more strictly than the state, so under redaction the two never share an object. */
  private seenBy(role: Role): Map<object, number> | undefined {
    if (role === 'own') return undefined;
    return role === 'action' && this.redaction ? (this.seenInActions ??= new Map()) : this.seen;
  }

  /** Objects with the same keys name them once. */
  private shapeTag(keys: readonly unknown[], role: Role): Token | undefined {
    if (keys.length > MAX_SHAPE_KEYS) return undefined;
    const known = this.shapes.get(keys[0]) ?? [];
    for (const shape of known) {
      if (shape.keys.length === keys.length && shape.keys.every((key, index) => key === keys[index])) return shape.tag;
    }
    const isPlainKey = (key: unknown): boolean =>
      typeof key === 'string' && key.length <= LIMITS.label && (role === 'own' || !this.redaction?.ruleOf(key));
    if (!keys.every(isPlainKey)) return undefined;
    this.shapes.set(keys[0], [{ keys, tag: [this.shapeCount++] }, ...known.slice(0, 7)]);
    this.characters += keys.join().length;
    return ['object', ...(keys as string[])];
  }

  private skipHoles(frame: Frame): void {
    frame.filled ??= Object.keys(frame.source).map(Number).filter(Number.isInteger).reverse();
    while (frame.filled.length > 0 && frame.filled.at(-1)! <= frame.at) frame.filled.pop();
    const next = Math.min(frame.filled.at(-1) ?? frame.size, frame.size);
    this.push(['holes', next - frame.at]);
    frame.at = next;
  }

  private skipRest(frame: Frame): void {
    this.push(['skipped', frame.size - frame.at, this.findExcess(0)!]);
    frame.at = frame.size;
  }

  private push(token: Token): void {
    this.tokens.push(token);
    if (typeof token === 'string') this.characters += token.length + 3;
    else if (typeof token !== 'object' || token === null) this.characters += 6;
    else for (const part of token) this.characters += typeof part === 'string' ? part.length + 3 : 4;
  }
}

/** Encodes in one go. For values known to be small, or where nothing may be deferred. */
export function encode(value: unknown): Token[] {
  return new Encoder(new UserData(value)).take(Infinity);
}
