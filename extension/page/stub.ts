import { tellWindow } from '../../bridge/app/page/frame';
import type { startKeeper } from '../../bridge/app/stub/keeper';
import { installStub } from '../../bridge/app/stub/stub';
import { LOAD_EVENT } from '../routing';

// All that a local page with no store and no panel runs of the extension, in Chrome. Keep it small.

/** The build puts that module in a function, which the engine only skims until it is called. */
declare function evaluateKeeper(): { startKeeper: typeof startKeeper };

const BRIDGE_FILE: string = './bridge.js';

async function loadBridge(): Promise<void> {
  // With no relay to ask, it is a file beside this one. Chrome lets that through any Content-Security-Policy.
  if (tellWindow(LOAD_EVENT)) await import(/* @vite-ignore */ BRIDGE_FILE);
}

installStub(loadBridge, (onStore) => evaluateKeeper().startKeeper(onStore));
