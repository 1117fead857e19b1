// A page with no store of its own: tests and benchmarks script one through `window.mcrel`.
import * as bridge from 'mcrel/bridge';
import { persist } from 'mcrel/persist';
import * as vanilla from 'mcrel/vanilla';

declare global {
  interface Window {
    mcrel: typeof vanilla & typeof bridge & { persist: typeof persist };
  }
}

window.mcrel = { ...vanilla, ...bridge, persist };
