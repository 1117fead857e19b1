import { defineField } from '../../../store/core/objects';
import { LIMITS } from '../limits';
import { receivedMeanings } from '../values/meaning';
import { listStandIn, Placeholder, standInPrototype } from '../values/stand-ins';
import { Identities } from './identities';
import { decodeLeaf } from './leaves';
import { DecodeError } from './tokens';

interface Frame {
  readonly type: 'array' | 'map' | 'set' | 'shape' | 'fields';
  readonly target: object;
  readonly size: number;
  readonly keys: readonly string[] | undefined;
  readonly identity: number | undefined;
  at: number;
  key: unknown;
  hasKey: boolean;
}

/** Decoded objects that are referenced from more than one place. */
export const sharedObjects: WeakSet<object> = /* @__PURE__ */ new WeakSet();

/** Elements that a few bytes of `holes` and `skipped` tags may claim in one value. */
const MAX_CLAIMED = 2 * LIMITS.items;

function readCount(value: unknown, most: number): number {
  if (Number.isInteger(value) && (value as number) >= 0 && (value as number) <= most) return value as number;
  throw new DecodeError(`a count must be a whole number from 0 to ${most}`);
}

function setField(target: object, key: PropertyKey, value: unknown): void {
  if (key === '__proto__') defineField(target, key, value);
  else (target as Record<PropertyKey, unknown>)[key] = value;
}

/** Rebuilds values from untrusted tokens, which may arrive in any number of slices. */
export class Decoder {
  private readonly identities: Identities;
  private readonly frames: Frame[] = [];
  private containers: object[] = [];
  private shapes: string[][] = [];
  private identity: number | undefined;
  private claimed = 0;
  private finished: unknown[] = [];

  /** Values that carry the same id decode to the same object, for as long as `identities` is shared. */
  constructor(identities: Identities = new Identities()) {
    this.identities = identities;
  }

  get isIdle(): boolean {
    return this.frames.length === 0 && this.identity === undefined;
  }

  /** Returns the values that these tokens complete. After a `DecodeError` the decoder is of no further use. */
  write(tokens: readonly unknown[]): unknown[] {
    for (const token of tokens) {
      if (typeof token !== 'object' || token === null) this.complete(token, this.takeIdentity());
      else if (Array.isArray(token)) this.readTag(token);
      else throw new DecodeError('a token must be a scalar or an array');
    }
    const { finished } = this;
    this.finished = [];
    return finished;
  }

  private readTag(tag: readonly unknown[]): void {
    const name = tag[0];
    if (typeof name === 'number') {
      const keys = this.shapes[name];
      if (!keys) throw new DecodeError(`shape ${name} was never defined`);
      return this.open('shape', {}, keys.length, keys);
    }
    switch (name) {
      case 'object': {
        const keys = tag.slice(1);
        if (!keys.every((key) => typeof key === 'string')) throw new DecodeError('object keys must be strings');
        this.shapes.push(keys);
        return this.open('shape', {}, keys.length, keys);
      }
      case 'fields': {
        const target: unknown = typeof tag[2] === 'string' ? Object.create(standInPrototype(tag[2])) : {};
        if (typeof tag[3] === 'string')
          receivedMeanings.set(target as object, { text: tag[3].slice(0, LIMITS.label), isWhole: tag[4] === true });
        return this.open(name, target as object, readCount(tag[1], LIMITS.items));
      }
      case 'array': {
        const size = readCount(tag[1], LIMITS.items);
        if (typeof tag[2] === 'string') return this.open(name, listStandIn(tag[2]), size);
        // Growing by push reserves 16 spare slots, which would triple a state of many short arrays.
        // oxlint-disable-next-line unicorn/no-new-array
        return this.open(name, size <= 16 ? new Array(size) : [], size);
      }
      case 'map':
      case 'set':
        return this.open(name, name === 'map' ? new Map() : new Set(), readCount(tag[1], LIMITS.items));
      case 'ref': {
        const target = typeof tag[1] === 'number' ? this.containers[tag[1]] : undefined;
        if (!target) throw new DecodeError('a reference points at nothing');
        sharedObjects.add(target);
        return this.complete(target, this.takeIdentity());
      }
      case 'id':
        this.identity = readCount(tag[1], Number.MAX_SAFE_INTEGER);
        return;
      case 'holes':
      case 'skipped':
        return this.skip(tag);
      default:
        return this.complete(decodeLeaf(tag), this.takeIdentity());
    }
  }

  private skip([name, claimed, reason]: readonly unknown[]): void {
    const frame = this.frames.at(-1);
    if (frame?.type !== 'array') throw new DecodeError('only an array can skip items');
    const count = readCount(claimed, Math.min(frame.size - frame.at, MAX_CLAIMED - this.claimed));
    const items = frame.target as unknown[];
    this.claimed += count;
    items.length = Math.max(items.length, frame.at + count);
    if (name === 'skipped') {
      items.fill(new Placeholder('truncated', typeof reason === 'string' ? reason : ''), frame.at, frame.at + count);
    }
    frame.at += count;
    if (frame.at < frame.size) return;
    this.frames.pop();
    this.complete(items, frame.identity);
  }

  private takeIdentity(): number | undefined {
    const { identity } = this;
    this.identity = undefined;
    return identity;
  }

  private open(type: Frame['type'], target: object, size: number, keys?: readonly string[]): void {
    if (this.frames.length > LIMITS.depth + 16) throw new DecodeError(`a value is deeper than ${LIMITS.depth} levels`);
    this.containers.push(target);
    const identity = this.takeIdentity();
    if (size === 0) this.complete(target, identity);
    else this.frames.push({ type, target, size, keys, identity, at: 0, key: undefined, hasKey: false });
  }

  private complete(completed: unknown, completedIdentity: number | undefined): void {
    let value = completed;
    let identity = completedIdentity;
    for (;;) {
      if (identity !== undefined) value = this.identities.intern(identity, value);
      const frame = this.frames[this.frames.length - 1];
      if (!frame) break;
      if (!this.attach(frame, value) || ++frame.at < frame.size) return;
      this.frames.pop();
      ({ target: value, identity } = frame);
    }
    this.finished.push(value);
    this.containers = [];
    this.shapes = [];
    this.claimed = 0;
  }

  /** Returns false when the value was a key, whose own value is still to come. */
  private attach(frame: Frame, value: unknown): boolean {
    const { type, target } = frame;
    if (type === 'shape') setField(target, frame.keys![frame.at]!, value);
    else if (type === 'array') (target as unknown[])[frame.at] = value;
    else if (type === 'set') (target as Set<unknown>).add(value);
    else {
      frame.hasKey = !frame.hasKey;
      if (frame.hasKey) {
        frame.key = value;
        return false;
      }
      if (type === 'map') (target as Map<unknown, unknown>).set(frame.key, value);
      else setField(target, toFieldName(frame.key), value);
    }
    return true;
  }
}

function toFieldName(key: unknown): PropertyKey {
  if (typeof key === 'string' || typeof key === 'symbol') return key;
  if (key instanceof Placeholder && key.kind === 'text') return `${key.data}… (${key.length} characters)`;
  throw new DecodeError('a field name must be a string or a symbol');
}

/** Decodes tokens that hold exactly one value. */
export function decode(tokens: readonly unknown[]): unknown {
  const decoder = new Decoder();
  const values = decoder.write(tokens);
  if (!decoder.isIdle || values.length === 0) throw new DecodeError('the tokens end in the middle of a value');
  if (values.length > 1) throw new DecodeError('the tokens go on after the value');
  return values[0];
}
