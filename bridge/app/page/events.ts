import type { EntryLink } from '../../core/log/page-events';
import { isPage } from '../../core/runtime';
import { shared } from '../../core/shared';
import { accessibleName } from './accessible-name';
import { pageCauses, type Cause } from './causes';
import { describeAddress } from './describe-address';
import { USER_EVENTS } from './user-input';

/** React finishes its pending work in any of these, so they explain only what nothing else does. */
const HOVER = /^(mouse|pointer)(over|out|enter|leave|move)$/;

const NO_CAUSE = /^(message|error|unhandledrejection)$/;

/** Undefined for what only schedules work, such as a message port, and for a request's own events. */
function nameTarget(event: Event): string | undefined {
  const target = (event as SubmitEvent).submitter ?? event.composedPath()[0] ?? event.target;
  if (target instanceof Element) return accessibleName(target);
  if (target instanceof WebSocket || target instanceof EventSource) return describeAddress(target.url);
  return (target === window || target === document) && !NO_CAUSE.test(event.type) ? '' : undefined;
}

/** Tells which event the page is handling, and makes the user's events the cause of what they lead to. */
export class Events {
  /** Hears each of the user's events first, and returns the step that it is part of. */
  onUserEvent: (event: Event) => EntryLink | undefined = () => undefined;
  private readonly causes = pageCauses();
  private readonly described = new WeakMap<Event, Cause | undefined>();
  private named: { link: EntryLink; target: WeakRef<EventTarget>; name: string | undefined } | undefined;
  private lastKey: Cause | undefined;
  private count = 0;

  constructor() {
    if (!isPage()) return;
    for (const type of USER_EVENTS)
      window.addEventListener(type, (event) => this.hear(event), { capture: true, passive: true });
  }

  nextId(): number {
    return ++this.count;
  }

  /** The writes that `run` makes were asked for in a debugger. */
  asCommand(run: () => void): void {
    this.causes.runFor({ kind: 'event', id: this.nextId(), type: 'sent from the debugger', name: '' }, run);
  }

  /** What the running code was called for. */
  current(): Cause | undefined {
    const { event } = globalThis as { event?: Event };
    const other = (): Cause | undefined => (event?.isTrusted && isPage() ? this.describe(event) : undefined);
    if (!event || !HOVER.test(event.type) || this.causes.isInCallback) return this.causes.current(other);
    return this.causes.current() ?? other();
  }

  private hear(event: Event): void {
    // A recording that lies over the page keeps the user's input from the app.
    if (event.isTrusted && document.documentElement.lastElementChild?.localName === 'mcrel-overlay') return;
    // What the app dispatches by itself is no step. What a test does is.
    if (!event.isTrusted && this.causes.isInCallback) return;
    const outer = this.causes.isInCallback ? this.causes.current() : undefined;
    const link = this.findStep(event);
    // An event also explains those that it sets off, unless one is a step of its own.
    if (outer && (!link || link === outer.link)) return;
    // Named at once, since the handler may change or remove the target.
    if (link) this.causes.enter(this.describeInStep(event, link), event);
    else if (event.isTrusted) this.causes.enter(() => this.describe(event), event);
  }

  /** Enter in a field has the browser click the form's button, which the user never did. */
  private describeInStep(event: Event, link: EntryLink): Cause | undefined {
    if (event.type === 'keydown') this.lastKey = this.describe(event, link);
    return event.type === 'click' && this.lastKey?.link === link ? this.lastKey : this.describe(event, link);
  }

  private findStep(event: Event): EntryLink | undefined {
    try {
      return this.onUserEvent(event);
    } catch {
      // An error here would reach the app's own `onerror`.
      return undefined;
    }
  }

  /** A click is five events on one target. */
  private nameOnce(event: Event, link: EntryLink | undefined): string | undefined {
    const { named } = this;
    const [target] = event.composedPath();
    if (link && named?.link === link && named.target.deref() === target) return named.name;
    const name = nameTarget(event);
    if (link && target) this.named = { link, target: new WeakRef(target), name };
    return name;
  }

  private describe(event: Event, link?: EntryLink): Cause | undefined {
    if (!this.described.has(event)) {
      const name = this.nameOnce(event, link);
      const cause = { kind: 'event', id: this.nextId(), type: event.type, ...(link && { link }) } as const;
      this.described.set(event, name === undefined ? name : { ...cause, name });
    }
    return this.described.get(event);
  }
}

const SHARED = /* @__PURE__ */ Symbol.for('mcrel.events.1');

export const pageEvents = (): Events => shared<Events>(SHARED, () => new Events());
