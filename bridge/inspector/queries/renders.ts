import { RENDER_REASONS, type ComponentRenders } from '../../core/log/notes';
import type { WatchedStore } from '../link/watched-store';

const COUNTS = [...RENDER_REASONS, 'ms', 'wasted', 'equal'] as const;

export function renderCount(renders: Readonly<ComponentRenders>): number {
  return RENDER_REASONS.reduce((sum, reason) => sum + renders[reason], 0);
}

/** Each component's renders over the whole logs, most wasted first. A commit that stores share counts once. */
export function rankComponents(stores: readonly WatchedStore[]): ComponentRenders[] {
  const totals = new Map<string, ComponentRenders>();
  const counted = new Set<string>();
  for (const { key, notes } of stores) {
    const [frame] = key.split('/');
    for (const { id, components } of notes.all('renders')) {
      if (counted.size === counted.add(`${frame} ${id}`).size) continue;
      for (const renders of components) {
        const total = totals.get(renders.name);
        if (total) for (const field of COUNTS) total[field] += renders[field];
        else totals.set(renders.name, { ...renders });
      }
    }
  }
  return [...totals.values()].sort((a, b) => b.wasted - a.wasted || b.ms - a.ms);
}
