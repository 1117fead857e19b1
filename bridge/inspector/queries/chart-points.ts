import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { meaningOf } from '../../core/values/meaning';
import { preview } from '../text/preview';
import type { ValueChange } from './value-history';

export interface Point {
  readonly entry: Entry;
  /** Not finite for a value that cannot be placed: `NaN`, `Infinity`, or no number at all. */
  readonly height: number;
  readonly text: string;
}

const MAX_BUCKETS = 100;

function heightOf(value: unknown): number {
  if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
  const digits = /^(?:Decimal|Big|BigNumber) (.*)/.exec(meaningOf(value)?.text ?? '')?.[1];
  return digits === undefined ? NaN : Number(digits);
}

/** Keeps each stretch's lowest and highest point, and one that has no height, so that no spike is lost. */
function thin<Kept extends { readonly height: number }>(points: readonly Kept[]): Kept[] {
  const size = Math.ceil(points.length / MAX_BUCKETS);
  const kept = new Set([points[0], points.at(-1)]);
  for (let start = 0; start < points.length; start += size) {
    const bucket = points.slice(start, start + size);
    const finite = bucket.filter(({ height }) => Number.isFinite(height)).sort((a, b) => a.height - b.height);
    kept
      .add(finite[0])
      .add(finite.at(-1))
      .add(bucket.find(({ height }) => !Number.isFinite(height)));
  }
  return points.filter((point) => kept.has(point));
}

/** The values that a number took, from the one that it had before its first change. */
export function chartPoints(log: Log, changes: readonly ValueChange[]): Point[] {
  const own = changes.filter(({ inner }) => inner.length === 0);
  const [first] = own;
  if (!first) return [];
  const values = own.map(({ entry, value }) => ({ entry, value, height: heightOf(value) }));
  const entry = log.at(first.entry.seq - 1) ?? first.entry;
  const start = { entry, value: first.previous, height: heightOf(first.previous) };
  const isNumber = typeof first.previous === 'number' || !Number.isNaN(start.height);
  return thin(isNumber ? [start, ...values] : values).map(({ value, ...point }) => ({
    ...point,
    text: preview(value, 30, 1),
  }));
}

/** The two ends of the axis, with as many digits as it takes to show the distance between them. */
export function axisLabels(low: number, high: number): [low: string, high: string] {
  const magnitude = Math.max(Math.abs(low), Math.abs(high));
  const digits = high > low ? Math.ceil(Math.log10(magnitude / (high - low))) + 3 : 6;
  const label = (end: number): string => String(Number(end.toPrecision(Math.max(6, Math.min(digits, 17)))));
  return [label(low), label(high)];
}
