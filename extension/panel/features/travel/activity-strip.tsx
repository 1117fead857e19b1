import type { ReactNode } from 'react';
import { activityOf } from '../../../../bridge/inspector/queries/activity';
import type { Track } from '../../../../bridge/inspector/queries/track';

const MOST_BARS = 80;

/** Tall bars stand over the stretches of the slider where updates came fastest. */
export function ActivityStrip({ track }: { track: Track }): ReactNode {
  const levels = activityOf(track, MOST_BARS);
  const bars = levels.map(
    (level, bar) => `M${(1000 * (bar + 1)) / levels.length} 100V${100 - 100 * Math.max(0.25, level)}`,
  );
  return (
    <svg className="activity" role="img" viewBox="0 0 1000 100" preserveAspectRatio="none">
      <title>Activity: updates a second along the history</title>
      <path d={bars.join('')} />
    </svg>
  );
}
