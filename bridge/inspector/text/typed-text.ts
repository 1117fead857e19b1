import JSON5 from 'json5';
import { kindOf } from '../../core/values/kind';
import { isJson } from './source';

export const VALUE_TYPES = ['string', 'number', 'boolean', 'BigInt', 'Date', 'JSON5', 'undefined'] as const;

export type ValueType = (typeof VALUE_TYPES)[number];

/** A value as a form holds it. */
export interface TypedText {
  readonly type: ValueType;
  readonly text: string;
}

export class TextError extends Error {
  /** The offset of the fault in the text, when it has one. */
  readonly offset: number | undefined;

  constructor(message: string, offset?: number) {
    super(message);
    this.offset = offset;
  }
}

/** Undefined for a value that text cannot stand for without loss. */
export function toTypedText(value: unknown): TypedText | undefined {
  if (typeof value === 'string') return { type: 'string', text: value };
  if (typeof value === 'number') return { type: 'number', text: Object.is(value, -0) ? '-0' : String(value) };
  if (typeof value === 'boolean') return { type: 'boolean', text: String(value) };
  if (typeof value === 'bigint') return { type: 'BigInt', text: String(value) };
  if (value === undefined) return { type: 'undefined', text: '' };
  if (kindOf(value) === 'date') return { type: 'Date', text: (value as Date).toJSON() ?? '' };
  return isJson(value, 2_000) ? { type: 'JSON5', text: JSON5.stringify(value, null, 2) } : undefined;
}

export function parseJson5(text: string): unknown {
  try {
    return JSON5.parse(text);
  } catch (error) {
    const {
      message,
      lineNumber = 1,
      columnNumber = 1,
    } = error as SyntaxError & { lineNumber?: number; columnNumber?: number };
    const lineStart = text.split('\n', lineNumber - 1).reduce((sum, line) => sum + line.length + 1, 0);
    const cause = message.replace(/^JSON5: | at \d+:\d+$/g, '');
    throw new TextError(`Line ${lineNumber}, column ${columnNumber}: ${cause}.`, lineStart + columnNumber - 1);
  }
}

function parseDate(text: string): Date {
  const date = new Date(text);
  const day = /^([+-]\d{2})?\d{4}-\d\d-\d\d(?=T|$)/.exec(text)?.[0];
  // Other forms are read differently by each browser, and 30 February would roll over into March.
  if (day && !Number.isNaN(Number(date)) && new Date(day).toISOString().startsWith(day)) return date;
  throw new TextError('A Date is written as 2026-01-31 or 2026-01-31T12:00:00Z.');
}

export function fromTypedText({ type, text }: TypedText): unknown {
  const trimmed = text.trim();
  switch (type) {
    case 'string':
      return text;
    case 'number':
      if (trimmed === 'NaN' || (trimmed !== '' && !Number.isNaN(Number(trimmed)))) return Number(trimmed);
      throw new TextError(`"${trimmed}" is not a number.`);
    case 'boolean':
      if (trimmed === 'true' || trimmed === 'false') return trimmed === 'true';
      throw new TextError('A boolean is true or false.');
    case 'BigInt':
      if (/^-?\d+n?$/.test(trimmed)) return BigInt(trimmed.replace('n', ''));
      throw new TextError(`"${trimmed}" is not a whole number.`);
    case 'Date':
      return parseDate(trimmed);
    case 'JSON5':
      return parseJson5(text);
    default:
      return undefined;
  }
}
