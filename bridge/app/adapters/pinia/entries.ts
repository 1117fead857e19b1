import { toRaw } from 'vue';
import { inMicrotask } from '../../../core/runtime';
import type { Call, Mirror } from '../mirror/mirror';
import type { ActionContext, PiniaStore } from './pinia';

/** A loop outside an action gets this many entries, and one more for the rest. */
const MAX_DIRECT_ENTRIES = 100;

type Method = (...args: unknown[]) => unknown;

const isWriter = (key: string): boolean => key === '$patch' || key === '$reset' || !/^[$_]/.test(key);

/** Decides where one entry ends: with its outermost action, or else with the write itself. */
export class Entries {
  private readonly mirror: Mirror;
  private readonly isBuildingStore: () => boolean;
  private depth = 0;
  private directEntries = 0;
  private isFlushDue = false;

  constructor(mirror: Mirror, isBuildingStore: () => boolean) {
    this.mirror = mirror;
    this.isBuildingStore = isBuildingStore;
  }

  afterWrite(mayGoOn: boolean): void {
    if (this.depth > 0) return;
    this.flushLater();
    if (mayGoOn || this.directEntries >= MAX_DIRECT_ENTRIES || this.isBuildingStore()) return;
    if (this.mirror.flush()) this.directEntries++;
  }

  /** `$onAction` does not say when an async action first returns, so the actions are wrapped. Returns the undoing. */
  follow(store: PiniaStore): () => void {
    const members = toRaw(store) as unknown as Record<string, unknown>;
    const undo = [store.$onAction((context) => this.followUnwrapped(store, context), true)];
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
      if (typeof value !== 'function' || !isWriter(key)) continue;
      const wrapped = this.wrap(value as Method, `${store.$id}/${key}`);
      members[key] = wrapped;
      undo.push(() => {
        if (members[key] === wrapped) members[key] = value;
      });
    }
    return () => undo.forEach((step) => step());
  }

  private wrap(method: Method, name: string): Method {
    // A proxy keeps the marks that Pinia and mocking libraries put on an action.
    return new Proxy(method, {
      apply: (target, self, args: unknown[]) => {
        this.begin();
        try {
          return Reflect.apply(target, self, args);
        } finally {
          this.end({ name, args });
        }
      },
    });
  }

  /** An action that was taken from its store before it was wrapped, or that a hot update has put there. */
  private followUnwrapped({ $id }: PiniaStore, { name, args, after, onError }: ActionContext): void {
    if (this.depth > 0) return;
    this.begin();
    let isOpen = true;
    const close = (call?: Call): void => {
      if (!isOpen) return;
      isOpen = false;
      this.end(call);
    };
    after(() => close({ name: `${$id}/${name}`, args }));
    onError(() => close({ name: `${$id}/${name}`, args }));
    // It is async, so its caller may have written too.
    inMicrotask(() => close());
  }

  private begin(): void {
    if (this.depth === 0 && !this.isBuildingStore()) this.mirror.flush();
    this.depth++;
  }

  private end(call: Call | undefined): void {
    if (--this.depth === 0) this.mirror.flush(call);
  }

  private flushLater(): void {
    if (this.isFlushDue) return;
    this.isFlushDue = true;
    inMicrotask(() => {
      this.isFlushDue = false;
      this.directEntries = 0;
      this.mirror.flush();
    });
  }
}
