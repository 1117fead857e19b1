import { RENDER_REASONS, type ComponentRenders } from '../../core/log/notes';
import type { WatchedStore } from '../link/watched-store';

const COUNTS = [...RENDER_REASONS, 'ms', 'wasted', 'equal'] as const;

export interface RankedRenders extends ComponentRenders {
  /** The part of them that is from commits with a wasted render. Useful renders say nothing of its reason. */
  wasteful?: ComponentRenders;
}

function addTo(total: ComponentRenders | undefined, renders: Readonly<ComponentRenders>): ComponentRenders {
  if (!total) return { ...renders };
  for (const field of COUNTS) total[field] += renders[field];
  if (renders.isMemo) total.isMemo = true;
  return total;
}

export function renderCount(renders: Readonly<ComponentRenders>): number {
  return RENDER_REASONS.reduce((sum, reason) => sum + renders[reason], 0);
}

/** Each component's renders over the whole logs, most wasted first. A commit that stores share counts once. */
export function rankComponents(stores: readonly WatchedStore[]): RankedRenders[] {
  const totals = new Map<string, RankedRenders>();
  const counted = new Set<string>();
  for (const { key, notes } of stores) {
    const [frame] = key.split('/');
    for (const { id, components } of notes.all('renders')) {
      if (counted.size === counted.add(`${frame} ${id}`).size) continue;
      for (const renders of components) {
        const total: RankedRenders = addTo(totals.get(renders.name), renders);
        if (renders.wasted > 0) total.wasteful = addTo(total.wasteful, renders);
        totals.set(renders.name, total);
      }
    }
  }
  return [...totals.values()].sort((a, b) => b.wasted - a.wasted || b.ms - a.ms);
}
