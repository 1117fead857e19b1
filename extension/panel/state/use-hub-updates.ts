import { useEffect, useState } from 'react';
import type { Hub } from '../../../bridge/inspector/link/hub';

const MIN_INTERVAL_MS = 20;

/** Draws again when the hub changes: at once after a quiet moment, and at a bounded rate under a stream. */
export function useHubUpdates(hub: Hub): void {
  const [, setVersion] = useState(hub.version);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let drawn = -1;
    const draw = (): void => {
      timer = undefined;
      if (drawn === hub.version) return;
      drawn = hub.version;
      setVersion(drawn);
      timer = setTimeout(draw, MIN_INTERVAL_MS);
    };
    draw();
    const unsubscribe = hub.subscribe(() => timer === undefined && draw());
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, [hub]);
}
