import type { ReactNode } from 'react';
import type { Log } from '../../../bridge/panel-api';
import { activityOf } from '../model/find/activity';

const MOST_BARS = 80;

/** Tall bars stand over the stretches of the slider where updates came fastest. */
export function ActivityStrip({ log }: { log: Log }): ReactNode {
  const levels = activityOf(log, MOST_BARS);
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
