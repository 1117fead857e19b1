/** The key of a method that gives a store's state without what only this browser knows, such as persisted values. */
export const SERVER_STATE: unique symbol = Symbol.for('mcrel.serverState');

export interface Hydratable<S> {
  getState(): S;
  [SERVER_STATE]?: (() => S) | undefined;
}

/** The state that a server would have rendered. */
export function serverStateOf<S>(store: Hydratable<S>): S {
  const read = store[SERVER_STATE];
  return read ? read() : store.getState();
}
