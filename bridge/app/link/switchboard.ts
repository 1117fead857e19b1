import { shared } from '../../core/shared';

/** A copy of the bridge that can pause a page says so on its listener. */
type Listener = ((json: string) => void) & { readonly canPause?: boolean };

/** A connected store, for one who may ask for its history after it has been disconnected. */
export interface Handle {
  readonly id: string;
  lastSeq(): number;
  receive(json: string): void;
}

/** Joins the stores of this realm to debuggers that are not reached through a window. */
export interface Switchboard {
  /** Stores listen here. */
  readonly toStores: Set<Listener>;
  /** While one listens here, the bridge is on, page or not. */
  readonly toDebuggers: Set<Listener>;
  onOpen?: (store: Handle) => void;
}

const SHARED = /* @__PURE__ */ Symbol.for('mcrel.switchboard.1');

export function switchboard(): Switchboard {
  return shared<Switchboard>(SHARED, () => ({ toStores: new Set(), toDebuggers: new Set() }));
}

export const hasOlderBridge = (): boolean => [...switchboard().toStores].some(({ canPause }) => !canPause);

export function hasDebuggerLine(): boolean {
  return Boolean((globalThis as { [SHARED]?: Switchboard })[SHARED]?.toDebuggers.size);
}
