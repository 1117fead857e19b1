import { pageExplainer } from '../notes/explainer';
import { writeAs } from '../visit/page';
import type { WriteRouter } from '../writes/write-router';

/** Runs the app's own code for the debugger's user. Its writes are theirs, as a click's would be. */
export function runAsUser(router: WriteRouter, run: () => void): void {
  if (router.locked) throw new Error('The app is locked. Unlock it first.');
  pageExplainer().events.asCommand(() => writeAs('user', run));
}
