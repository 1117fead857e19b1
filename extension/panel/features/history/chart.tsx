import type { ReactNode } from 'react';
import type { Entry } from '../../../../bridge/core/log/entry';
import { axisLabels, type Point } from '../../../../bridge/inspector/queries/chart-points';

interface ChartProps {
  readonly points: readonly Point[];
  readonly current: Entry;
  readonly onSelect: (entry: Entry) => void;
}

/** A number over time. The list below it offers the same changes to the keyboard. */
export function Chart({ points, current, onSelect }: ChartProps): ReactNode {
  const heights = points.map(({ height }) => height).filter(Number.isFinite);
  if (points.length < 2 || heights.length === 0) return null;
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const [lowLabel, highLabel] = axisLabels(low, high);
  const [start, end] = [points[0]!.entry.time, points.at(-1)!.entry.time];
  const x = (index: number): number =>
    end > start ? (100 * (points[index]!.entry.time - start)) / (end - start) : (100 * index) / (points.length - 1);
  const y = ({ height }: Point): number => {
    if (!Number.isFinite(height)) return height === Infinity ? 0 : 100;
    return high === low ? 50 : (100 * (high - height)) / (high - low);
  };
  // The line runs up to a value that is no number, and breaks off there.
  const steps = points.map((point, index) => {
    const run = Number.isFinite(points[index - 1]?.height) ? `H${x(index)}` : '';
    return run + (!Number.isFinite(point.height) ? '' : run ? `V${y(point)}` : `M${x(index)} ${y(point)}`);
  });
  const odd = [...new Set(points.filter(({ height }) => !Number.isFinite(height)).map(({ text }) => text))];
  return (
    <div
      className="chart"
      role="img"
      aria-label={[`The value over time, between ${low} and ${high}`, ...odd].join(', and ')}
    >
      <div className="chart-axis dim mono">
        <span>{highLabel}</span>
        <span>{lowLabel}</span>
      </div>
      <svg className="grow">
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          <path d={steps.join('')} />
        </svg>
        {points.map((point, index) => (
          <circle
            key={index}
            className={Number.isFinite(point.height) ? undefined : 'odd'}
            cx={`${x(index)}%`}
            cy={`${y(point)}%`}
            r={point.entry === current || !Number.isFinite(point.height) ? 4.5 : 2.5}
            onClick={() => onSelect(point.entry)}
          >
            <title>{`#${point.entry.seq}: ${point.text}`}</title>
          </circle>
        ))}
      </svg>
    </div>
  );
}
