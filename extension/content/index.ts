import { startRelay } from './relay';

// The background script cannot tell which frames have a relay already. This global is of the extension's own world.
if (!Reflect.has(globalThis, 'hasMcrelRelay')) {
  Reflect.set(globalThis, 'hasMcrelRelay', true);
  startRelay();
}
