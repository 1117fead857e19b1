import { frameKeyOf } from '../../../bridge/inspector/link/frames';
import type { Hub } from '../../../bridge/inspector/link/hub';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { isLayerHidden, KIND_OF_EVENT, type RowKind } from '../../../bridge/inspector/queries/row-kinds';
import { activeTwin } from '../../../bridge/inspector/queries/twins';
import type { PickedStore } from './view-state';

/** What "Whole page" covers, for the inspected page or for a file of one. */
export interface PageScope {
  readonly stores: readonly WatchedStore[];
  /** With the layers. */
  readonly parts: readonly WatchedStore[];
  /** With those layers that can have a row. */
  readonly listed: readonly WatchedStore[];
}

/** Whether a layer holds more than any page has, such as its load. */
export function hasContent({ status, notes, log }: WatchedStore, hidden: readonly RowKind[]): boolean {
  if (!log) return false;
  if (status.layer === 'components')
    return !hidden.includes('components') && Object.keys((log.head as object | null) ?? {}).length > 0;
  return notes
    .all('page')
    .some(
      ({ event: { type } }) => type !== 'navigation' && type !== 'console' && !hidden.includes(KIND_OF_EVENT[type]),
    );
}

/** Undefined if there is nothing to show. An imported session's times belong to another run, so each file is apart. */
export function pageScope(hub: Hub, file: string | undefined, hidden: readonly RowKind[]): PageScope | undefined {
  const belongs = (part: WatchedStore): boolean =>
    file === undefined ? part.presence !== 'imported' : frameKeyOf(part) === file;
  const stores = hub.stores.filter(belongs);
  const layers = hub.layers.filter((layer) => layer.log && belongs(layer));
  const isWorthShowing = (layer: WatchedStore): boolean => file !== undefined || hasContent(layer, hidden);
  if (stores.length === 0 && !layers.some(isWorthShowing)) return undefined;
  const listed = [...stores, ...layers.filter((layer) => stores.length === 0 || !isLayerHidden(layer, hidden))];
  return { stores, parts: [...stores, ...layers], listed };
}

/** The picked store, or the one that has taken its place. */
export function findStore(stores: readonly WatchedStore[], wanted: PickedStore | undefined): WatchedStore | undefined {
  const present = stores.filter(({ presence }) => presence === 'live' || presence === 'reconnecting');
  const found =
    (wanted?.wasLive ? present : stores).find(({ key }) => key === wanted?.key) ??
    present.find(({ status }) => status.name === wanted?.name) ??
    stores.find(({ key }) => key === wanted?.key) ??
    present.find(({ status }) => status.frame === null) ??
    present[0] ??
    stores.at(-1);
  // A twin that was picked though it was marked as idle is what the user wants to see.
  if (!found || (wanted?.wasIdle && found.key === wanted.key)) return found;
  return activeTwin(found, stores) ?? found;
}
