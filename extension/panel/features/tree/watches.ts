import { useEffect, useEffectEvent } from 'react';
import { samePath } from '../../../../bridge/core/values/path';
import type { PatchPath } from '../../../../store/vanilla';
import { usePanel, useView } from '../../state/context';
import { placeIn, type Panel, type Scene } from '../../state/panel';
import type { Watch } from '../../state/view-state';

export function findWatch(panel: Panel, { store }: Scene, path: PatchPath): Watch | undefined {
  return panel.view
    .getState()
    .watches.find((watch) => watch.storeName === store.status.name && samePath(watch.path, path));
}

/** Pins a path, with or without a breakpoint; `undefined` unpins it. */
export function setWatch(panel: Panel, scene: Scene, path: PatchPath, breaks: boolean | undefined): void {
  const earlier = findWatch(panel, scene, path);
  const next = breaks === undefined ? [] : [{ storeName: scene.store.status.name, path, breaks }];
  panel.view.setState(({ watches }) => ({
    watches: earlier ? watches.flatMap((watch) => (watch === earlier ? next : [watch])) : [...watches, ...next],
  }));
}

/** Tells the page the shown store's breakpoints: when they change, and again after a reload. */
export function useBreakpoints(scene: Scene): void {
  const panel = usePanel();
  const watches = useView((view) => view.watches);
  const { store } = scene;
  const isLive = store.presence === 'live';
  const send = useEffectEvent(async () => {
    const places = watches
      .filter(({ storeName, breaks }) => breaks && storeName === store.status.name)
      .map(({ path }) => placeIn(scene, path))
      // A Map's object key from before a reload is in no state of this page.
      .filter(
        ({ address }) => !address.some((step) => typeof step === 'object' && 'position' in step && step.position < 0),
      );
    if (places.length > 0) await panel.host.preparePause();
    await store
      .request({ name: 'breakpoints', places })
      .catch((error: unknown) => places.length > 0 && panel.report(error));
  });
  useEffect(() => {
    if (isLive) void send();
  }, [store, isLive, watches]);
}
