// A page with no store of its own: tests and benchmarks script one through `window.mcrel`.
import * as bridge from 'mcrel/bridge';
import * as vanilla from 'mcrel/vanilla';

declare global {
  interface Window {
    mcrel: typeof vanilla & typeof bridge;
  }
}

window.mcrel = { ...vanilla, ...bridge };
