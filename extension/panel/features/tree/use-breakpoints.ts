import { useEffect, useEffectEvent } from 'react';
import { usePanel, useView } from '../../state/context';
import { placeIn, type Scene } from '../../state/scene';
import { watchesOf } from '../values/watches';

/** Those that have been told of none. The State pane changes its store at almost every entry. */
const cleared = new WeakSet<Scene['store']>();

/** Tells the page the shown store's breakpoints: when they change, and again after a reload. */
export function useBreakpoints(scene: Scene): void {
  const panel = usePanel();
  const watches = useView((view) => view.watches);
  const { store } = scene;
  const isLive = store.presence === 'live';
  const send = useEffectEvent(async () => {
    const log = store.log!;
    const places = watchesOf(panel, scene)
      .filter(({ breaks }) => breaks)
      .map(({ place }) => {
        const { seq, path } = place.origin(log);
        return placeIn({ store, seq, state: log.stateAt(seq) }, path);
      })
      // A Map's object key from before a reload is in no state of this page.
      .filter(
        ({ address }) => !address.some((step) => typeof step === 'object' && 'position' in step && step.position < 0),
      );
    if (places.length > 0) {
      cleared.delete(store);
      await panel.host.preparePause();
    } else if (cleared.has(store)) return;
    else cleared.add(store);
    await store
      .request({ name: 'breakpoints', places })
      .catch((error: unknown) => places.length > 0 && panel.report(error));
  });
  useEffect(() => {
    if (isLive) void send();
  }, [store, isLive, watches]);
}
