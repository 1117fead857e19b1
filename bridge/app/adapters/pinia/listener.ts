import { effectScope, ReactiveEffect } from 'vue';

/** Vue 3.5 calls this on every effect that a write concerns, before it runs any of them. */
const notify = (ReactiveEffect.prototype as { notify?: (this: ReactiveEffect) => void }).notify;

/** An effect that says when what it has read changes, and reads again only when it is run. */
export class Listener extends ReactiveEffect {
  private readonly onStale: () => void;

  private constructor(read: () => void, onStale: () => void, afterWrite: () => void) {
    super(read);
    this.onStale = onStale;
    this.scheduler = notify ? afterWrite : () => (onStale(), afterWrite());
  }

  /** All that one write concerns hear `onStale` before any hears `afterWrite`. */
  static start(read: () => void, onStale: () => void, afterWrite: () => void): Listener {
    // The component that happens to be running must not own it, and a lasting scope would keep it once stopped.
    const listener = effectScope(true).run(() => new Listener(read, onStale, afterWrite))!;
    listener.run();
    return listener;
  }

  notify(): void {
    this.onStale();
    notify!.call(this);
  }
}
