import { elementsOf } from '../../core/codec/leaves';
import { isHidden, type Redaction } from '../../core/codec/redaction';
import type { Log } from '../../core/log/log';
import type { Place } from '../../core/protocol/commands';
import { fromAddress } from '../../core/values/address';
import { ABSENT, valueAt } from '../../core/values/children';
import { kindOf } from '../../core/values/kind';

const SLICE_CHARACTERS = 100_000;
const SLICE_ELEMENTS = 10_000;

export interface Slice {
  readonly text: string;
  /** The offset of the next slice. */
  readonly end: number;
}

/** The next part of a string or typed array of which the panel has only a preview. */
export function readSlice(log: Log, redaction: Redaction | undefined, { seq, address }: Place, offset: number): Slice {
  const state = log.stateAt(seq);
  const path = fromAddress(state, address);
  if (isHidden(redaction?.follow(path, state).rule)) throw new Error('That value is redacted.');
  const value = valueAt(state, path);
  if (typeof value === 'string') {
    const text = value.slice(offset, offset + SLICE_CHARACTERS);
    return { text, end: offset + text.length };
  }
  if (kindOf(value) !== 'binary') throw new Error('There is no string or typed array there.');
  const elements = elementsOf(value as object).subarray(offset, offset + SLICE_ELEMENTS);
  return { text: elements.join(), end: offset + elements.length };
}

/** Puts the page's own value in a new global, as the console's "Store as global variable" does. Returns its name. */
export function exposeValue(log: Log, { seq, address }: Place): string {
  const state = log.stateAt(seq);
  const value = valueAt(state, fromAddress(state, address));
  let number = 1;
  while (`temp${number}` in globalThis) number++;
  Reflect.set(globalThis, `temp${number}`, value === ABSENT ? undefined : value);
  console.log(`temp${number}`, Reflect.get(globalThis, `temp${number}`));
  return `temp${number}`;
}
