import type { ReactNode } from 'react';
import { eventsOf } from '../../../../bridge/inspector/queries/page-events';
import type { Track } from '../../../../bridge/inspector/queries/track';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import { usePanel } from '../../state/context';

const MOST_LOOKED_UP = 1_000;

/** Stands over the slider's line, with a mark at each error. */
export function ErrorMarks({ track }: { track: Track }): ReactNode {
  const { merged, hiddenKinds } = usePanel();
  const errors = merged && !hiddenKinds.includes('errors') ? eventsOf(merged.listed, 'error') : [];
  if (errors.length === 0) return null;
  const stride = Math.ceil(errors.length / MOST_LOOKED_UP);
  const places = new Set<number>();
  for (let index = errors.length - 1; index >= 0; index -= stride) {
    const { store, entry } = errors[index]!;
    places.add(
      Math.round((1000 * (track.positionOf(store, entry.seq) - track.first)) / (track.last - track.first || 1)),
    );
  }
  return (
    <svg
      className="error-marks"
      role="img"
      aria-label={`${formatCount(errors.length, 'error')} along the history`}
      viewBox="0 0 1000 100"
      preserveAspectRatio="none"
    >
      <path d={[...places].map((place) => `M${place} 0V100`).join('')} />
    </svg>
  );
}
