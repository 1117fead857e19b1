import type { PatchPath } from '../../../store/types/patch';
import { PAUSE_KEY } from '../../core/protocol/pause';
import { valueAt } from '../../core/values/children';
import { deepEqual } from '../../core/values/equal';
import { formatPath } from '../../core/values/path';
import { captureStack } from '../history/stack';

/** Enough to reach the app through a Redux store's middleware. */
const STACK_FRAMES = 20;

function pause(changedPath: string): void {
  const fromPanel = (globalThis as Record<symbol, unknown>)[Symbol.for(PAUSE_KEY)];
  if (typeof fromPanel === 'function') fromPanel(changedPath);
  // oxlint-disable-next-line no-debugger
  else debugger;
}

/** What happens inside the app's write, while its caller is still on the stack. */
export class Probes {
  breakpoints: readonly PatchPath[] = [];
  trace: boolean = false;
  /** The app's own way to get a stack. */
  customTrace: ((action: unknown) => unknown) | undefined;
  /** A write made by a subscriber is recorded later, so its stack waits here. */
  private readonly stacks: string[] = [];

  /** `innerFrames` is how many frames lie between this one and the app's own code. */
  beforeWrite(next: unknown, previous: unknown, action: unknown, innerFrames: number): void {
    if (this.trace && this.customTrace) {
      const stack = this.customTrace(action);
      this.stacks.push(typeof stack === 'string' ? stack : '');
    } else if (this.trace) {
      const skipped = innerFrames + 2;
      const frames = captureStack(skipped + STACK_FRAMES).split('\n');
      this.stacks.push(frames.slice(skipped, skipped + STACK_FRAMES).join('\n'));
    }
    for (const path of this.breakpoints) {
      if (!deepEqual(valueAt(previous, path), valueAt(next, path))) return pause(formatPath(path));
    }
  }

  takeStack(): string | undefined {
    return this.stacks.shift();
  }
}
