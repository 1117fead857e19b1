import type { ReactNode } from 'react';
import type { ValueChange } from '../../../../bridge/inspector/queries/value-history';

const MAX_BUCKETS = 100;

interface ChartProps {
  readonly changes: readonly ValueChange[];
  readonly current: ValueChange | undefined;
  readonly onSelect: (change: ValueChange) => void;
}

const heightOf = (change: ValueChange): number => change.value as number;

/** Keeps each stretch's lowest and highest point, so that no spike is lost. */
function thin(points: readonly ValueChange[]): ValueChange[] {
  const size = Math.ceil(points.length / MAX_BUCKETS);
  const kept = new Set<ValueChange>();
  for (let start = 0; start < points.length; start += size) {
    const bucket = points.slice(start, start + size);
    kept.add(bucket.reduce((a, b) => (heightOf(b) < heightOf(a) ? b : a)));
    kept.add(bucket.reduce((a, b) => (heightOf(b) > heightOf(a) ? b : a)));
  }
  return [...kept].sort((a, b) => a.entry.seq - b.entry.seq);
}

/** A number over time. The list below it offers the same points to the keyboard. */
export function Chart({ changes, current, onSelect }: ChartProps): ReactNode {
  const points = thin(changes.filter(({ inner, value }) => inner.length === 0 && Number.isFinite(value)));
  if (points.length < 2) return null;
  const [low, high] = [Math.min(...points.map(heightOf)), Math.max(...points.map(heightOf))];
  const [start, end] = [points[0]!.entry.time, points.at(-1)!.entry.time];
  const x = ({ entry }: ValueChange): number => (100 * (entry.time - start)) / (end - start || 1);
  const y = (point: ValueChange): number => (high === low ? 50 : (100 * (high - heightOf(point))) / (high - low));
  const steps = points.map((point, index) => (index === 0 ? `M0 ${y(point)}` : `H${x(point)}V${y(point)}`)).join('');
  return (
    <div className="chart" role="img" aria-label={`The value over time, between ${low} and ${high}`}>
      <div className="chart-axis dim mono">
        <span>{Number(high.toPrecision(6))}</span>
        <span>{Number(low.toPrecision(6))}</span>
      </div>
      <svg className="grow">
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          <path d={steps} />
        </svg>
        {points.map((point) => (
          <circle
            key={point.entry.seq}
            cx={`${x(point)}%`}
            cy={`${y(point)}%`}
            r={point === current ? 4.5 : 2.5}
            onClick={() => onSelect(point)}
          >
            <title>{`#${point.entry.seq}: ${heightOf(point)}`}</title>
          </circle>
        ))}
      </svg>
    </div>
  );
}
