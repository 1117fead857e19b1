import { recordPage } from '../layers';
import { listenToWindow } from '../page/frame';
import { ReactWatch } from '../react/react-watch';

/** Each comes before the event that makes a step. */
const FIRST_INPUTS = ['pointerdown', 'keydown', 'beforeinput'] as const;

/**
 * Records a page that has no store, from React's first commit or the first input. Any sooner, the wrappers would be
 * in before an app's store could keep them out with `pause: false`.
 */
export function recordPageOnceStarted(): void {
  const react = new ReactWatch({ onCommit: start, onStatus() {} });
  function start(): void {
    for (const stop of stops) stop();
    react.stop();
    recordPage();
  }
  const stops = FIRST_INPUTS.map((type) => listenToWindow(type, start, { capture: true, passive: true }));
  react.start();
}
