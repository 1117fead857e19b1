import { ABSENT, childOf, keysOf } from './children';
import { isContainer, kindOf } from './kind';

const SLOT = 8;
const OBJECT = 32;
/** A key, a value and the table's own share. */
const KEYED_SLOT = 32;
/** A function's closure, an element or the like, whose contents are out of sight. */
const UNKNOWN = 100;
/** Of a larger collection, this many children stand for all. */
const SAMPLES = 64;
const MAX_VISITS = 20_000;
const MAX_DEPTH = 200;

class Scale {
  private readonly seen = new Set<object>();

  weigh(value: unknown, held: unknown, depth: number): number {
    if (typeof value !== 'object' || value === null) return value === held ? 0 : weighLeaf(value);
    if (value === held || this.seen.has(value)) return 0;
    const kind = kindOf(value);
    if (kind === 'binary') return UNKNOWN + (value as ArrayBuffer).byteLength;
    if (!isContainer(kind) || depth === MAX_DEPTH || this.seen.size === MAX_VISITS) return UNKNOWN;
    this.seen.add(value);
    const keys = kind === 'array' ? undefined : keysOf(value, kind);
    const size = (keys ?? (value as unknown[])).length;
    const other = kindOf(held) === kind ? held : undefined;
    const samples = Math.min(size, SAMPLES);
    let sampled = 0;
    for (let sample = 0; sample < samples; sample++) {
      const at = Math.floor((sample * size) / samples);
      const key = keys ? keys[at] : at;
      const child = childOf(value, kind, key);
      const twin = other === undefined ? ABSENT : childOf(other, kind, key);
      // An item may only have moved.
      const isHeld =
        !keys &&
        other !== undefined &&
        child !== twin &&
        typeof child === 'object' &&
        (other as unknown[]).includes(child);
      if (!isHeld) sampled += this.weigh(child, twin, depth + 1);
      if (kind === 'map' || (size > SAMPLES && keys))
        sampled += KEYED_SLOT + (other === undefined ? this.weigh(key, ABSENT, depth + 1) : 0);
    }
    return OBJECT + size * SLOT + (samples && (sampled * size) / samples);
  }
}

/** Two equal strings may or may not be one, and most take a byte a character. So two bytes cover a copy too. */
const weighLeaf = (value: unknown): number =>
  typeof value === 'string'
    ? 16 + 2 * value.length
    : typeof value === 'function'
      ? UNKNOWN
      : typeof value === 'number'
        ? SLOT
        : 0;

/**
 * Roughly the bytes of memory that keeping `value` takes, beyond what it shares with `held`. The time follows the part
 * that is not shared, and is bounded. It runs none of a value's code.
 */
export function weigh(value: unknown, held: unknown = ABSENT): number {
  if (typeof value !== 'object' || value === null) return weighLeaf(value);
  try {
    return new Scale().weigh(value, held, 0);
  } catch {
    // A Proxy refused to be read.
    return UNKNOWN;
  }
}
