import { isSamePlace, toItemPath } from '../../../../bridge/core/values/item-path';
import { Bookmark } from '../../../../bridge/inspector/queries/bookmark';
import type { PatchPath } from '../../../../store/vanilla';
import type { Panel } from '../../state/panel';
import type { Snapshot } from '../../state/scene';
import type { Watch } from '../../state/view-state';

export function bookmarkIn({ store, seq, state }: Snapshot, path: PatchPath): Bookmark {
  return new Bookmark(store.log!, seq, state, path);
}

export function watchesOf(panel: Panel, { store }: Snapshot): Watch[] {
  return (panel.view.getState().watches as readonly Watch[]).filter(({ storeName }) => storeName === store.status.name);
}

export function findWatch(panel: Panel, snapshot: Snapshot, path: PatchPath): Watch | undefined {
  const { store, seq, state } = snapshot;
  const watches = watchesOf(panel, snapshot);
  if (watches.length === 0) return undefined;
  const wanted = toItemPath(state, path, store.log!.itemKeys);
  return watches.find(({ place }) => {
    const tracker = place.find(store.log!, seq, state);
    return tracker.path !== undefined && isSamePlace(tracker.itemPath, wanted);
  });
}

/** Puts `next` in the place of `earlier`. Either may be missing. */
export function swapWatch(panel: Panel, earlier: Watch | undefined, next: Watch | undefined): void {
  const watches = panel.view.getState().watches as readonly Watch[];
  const all = earlier ? watches.map((watch) => (watch === earlier ? next : watch)) : [...watches, next];
  panel.view.setState({ watches: all.filter((watch) => watch !== undefined) });
}
