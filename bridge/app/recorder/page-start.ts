import { recordPage } from '../layers';
import { ReactWatch } from '../react/react-watch';

/** Each comes before the event that makes a step. */
const FIRST_INPUTS = ['pointerdown', 'keydown', 'beforeinput'];

/**
 * Records a page that has no store, from React's first commit or the first input. Any sooner, the wrappers would be
 * in before an app's store could keep them out with `pause: false`.
 */
export function recordPageOnceStarted(): void {
  const react = new ReactWatch({ onCommit: start, onStatus() {} });
  function start(): void {
    for (const type of FIRST_INPUTS) window.removeEventListener(type, start, true);
    react.stop();
    recordPage();
  }
  for (const type of FIRST_INPUTS) window.addEventListener(type, start, { capture: true, passive: true });
  react.start();
}
