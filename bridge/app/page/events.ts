import type { EventNote } from '../../core/log/notes';
import { isPage } from '../../core/runtime';
import { accessibleName } from './accessible-name';
import { describeAddress } from './describe-address';
import { USER_EVENTS } from './user-input';

export type EventCause = Pick<EventNote, 'id' | 'type' | 'name'>;

/** Undefined for what only schedules work, such as a message port, and for a request's own events. */
function nameTarget(event: Event): string | undefined {
  const target = (event as SubmitEvent).submitter ?? event.composedPath()[0];
  if (target instanceof Element) return accessibleName(target);
  if (target instanceof WebSocket || target instanceof EventSource) return describeAddress(target.url);
  return (target === window || target === document) && event.type !== 'message' ? '' : undefined;
}

/** Tells which event the page is handling. */
export class Events {
  private readonly causes = new WeakMap<Event, EventCause | undefined>();
  private count = 0;
  private command: EventCause | undefined;
  private captured: WeakRef<Event> | undefined;

  constructor() {
    if (!isPage()) return;
    // `window.event` is not set for a listener inside a shadow tree.
    const capture = (event: Event): void => void (this.captured = new WeakRef(event));
    for (const type of USER_EVENTS) window.addEventListener(type, capture, { capture: true, passive: true });
  }

  /** The writes that `run` makes were asked for in a debugger. */
  asCommand(run: () => void): void {
    this.command = { id: ++this.count, type: 'sent from the debugger', name: '' };
    try {
      run();
    } finally {
      this.command = undefined;
    }
  }

  current(): EventCause | undefined {
    if (this.command) return this.command;
    const captured = this.captured?.deref();
    // A user's event also explains those that it sets off, such as a change of focus.
    const event = captured?.eventPhase && captured.isTrusted ? captured : (globalThis as { event?: Event }).event;
    if (!event?.isTrusted || !isPage()) return undefined;
    if (!this.causes.has(event)) {
      const name = nameTarget(event);
      this.causes.set(event, name === undefined ? name : { id: ++this.count, type: event.type, name });
    }
    return this.causes.get(event);
  }
}
