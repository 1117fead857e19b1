import { LIMITS } from '../limits';
import { classNameOf, functionName, type Kind } from '../values/kind';
import type { Meaning } from '../values/meaning';
import { Placeholder, PLACEHOLDER_KINDS, type PlaceholderKind } from '../values/stand-ins';
import { DecodeError, type Token } from './tokens';

export function standInToken({ kind, name, data, length }: Placeholder): Token {
  return ['stand-in', kind, name.slice(0, LIMITS.label), data, length];
}

export function elementsOf(binary: object): Uint8Array {
  return ArrayBuffer.isView(binary) ? (binary as Uint8Array) : new Uint8Array(binary as ArrayBuffer);
}

function describeOpaque(value: object): string {
  const name = classNameOf(value);
  if (typeof Element === 'undefined' || !/^(HTML|SVG).*Element$/.test(name)) return name;
  // The prototype's own accessors work across frames, and a subclass cannot override them.
  const read = (key: string): string =>
    Object.getOwnPropertyDescriptor(Element.prototype, key)!.get!.call(value) as string;
  return `<${read('localName')}${read('id') && `#${read('id')}`}>`;
}

function primitiveToken(value: unknown): Token {
  switch (typeof value) {
    case 'string':
      if (value.length <= LIMITS.stringLength) return value;
      return standInToken(new Placeholder('text', '', value.slice(0, LIMITS.preview), value.length));
    case 'number':
      if (Object.is(value, -0)) return ['number', '-0'];
      return Number.isFinite(value) ? value : ['number', String(value)];
    case 'bigint':
      if (String(value).length <= LIMITS.digits) return ['bigint', String(value)];
      return standInToken(new Placeholder('truncated', `a BigInt of more than ${LIMITS.digits} digits`));
    case 'symbol':
      return ['symbol', value.description?.slice(0, LIMITS.label) ?? null, Symbol.keyFor(value) !== undefined];
    case 'undefined':
      return ['undefined'];
    default:
      return value as boolean | null;
  }
}

function objectToken(value: object, kind: Kind): Token {
  switch (kind) {
    case 'date': {
      const time = Date.prototype.getTime.call(value);
      return ['date', Number.isNaN(time) ? null : time];
    }
    case 'regexp':
      return ['regexp', (value as RegExp).source, (value as RegExp).flags];
    case 'url':
      return standInToken(
        new Placeholder('url', classNameOf(value), (value as URL).toString().slice(0, LIMITS.stringLength)),
      );
    case 'binary': {
      const elements = elementsOf(value);
      const shown = elements.length > LIMITS.binaryLength ? LIMITS.preview : elements.length;
      const data = Array.from({ length: shown }, (_, index) => elements[index]).join();
      return standInToken(new Placeholder('binary', classNameOf(value), data, elements.length));
    }
    case 'placeholder':
      return standInToken(value as Placeholder);
    case 'function':
      return standInToken(new Placeholder('function', functionName(value)));
    default:
      return standInToken(new Placeholder('opaque', describeOpaque(value)));
  }
}

/** The one token of a value that has no children. */
export function encodeLeaf(value: unknown, kind: Kind, meaning?: Meaning): Token {
  if (kind === 'primitive') return primitiveToken(value);
  if (meaning) return standInToken(new Placeholder('opaque', meaning.text, meaning.isWhole ? '=' : ''));
  try {
    return objectToken(value as object, kind);
  } catch {
    return standInToken(new Placeholder('opaque', classNameOf(value as object)));
  }
}

const SPECIAL_NUMBERS: readonly unknown[] = ['NaN', 'Infinity', '-Infinity', '-0'];

export function decodeLeaf(tag: readonly unknown[]): unknown {
  const [name, first, second, third, fourth] = tag;
  if (name === 'undefined') return undefined;
  if (name === 'number' && SPECIAL_NUMBERS.includes(first)) return Number(first);
  if (name === 'bigint' && typeof first === 'string' && first.length <= LIMITS.digits && /^-?\d+$/.test(first))
    return BigInt(first);
  if (name === 'symbol' && first === null) return Symbol();
  if (name === 'symbol' && typeof first === 'string') return second === true ? Symbol.for(first) : Symbol(first);
  if (name === 'date' && (first === null || typeof first === 'number')) return new Date(first ?? NaN);
  if (name === 'regexp' && typeof first === 'string' && typeof second === 'string') {
    try {
      return new RegExp(first, second);
    } catch {
      // A newer engine than this one may have written it.
      return new Placeholder('opaque', `/${first}/${second}`);
    }
  }
  if (
    name === 'stand-in' &&
    PLACEHOLDER_KINDS.includes(first as PlaceholderKind) &&
    typeof second === 'string' &&
    typeof third === 'string' &&
    typeof fourth === 'number'
  ) {
    return new Placeholder(first as PlaceholderKind, second, third, fourth);
  }
  throw new DecodeError(
    `malformed tag ${typeof name === 'string' ? JSON.stringify(name.slice(0, 40)) : 'with no name'}`,
  );
}
