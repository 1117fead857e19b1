/** What `createPinia()` returns. */
export interface PiniaInstance {
  readonly state: { readonly value: object };
  readonly use: (plugin: never) => unknown;
}

export interface ActionContext {
  readonly name: string;
  readonly args: readonly unknown[];
  readonly after: (callback: () => void) => void;
  readonly onError: (callback: () => void) => void;
}

export interface PiniaStore {
  readonly $id: string;
  $onAction(callback: (context: ActionContext) => void, isDetached: boolean): () => void;
}

export type PiniaPlugin = (context: { readonly store: PiniaStore }) => void;

/** With the two private members that Pinia 2, 3 and 4 share. */
export interface PiniaInternals extends PiniaInstance {
  readonly state: { readonly value: Record<string, object> };
  /** The stores in use, by id. */
  readonly _s: ReadonlyMap<string, PiniaStore>;
  /** The plugins. Unlike `use`, this list works before `app.use(pinia)`, and lets one be taken out. */
  readonly _p: PiniaPlugin[];
}

export function isPinia(value: unknown): value is PiniaInternals {
  const { state, _s: stores, _p: plugins } = (value ?? {}) as Partial<PiniaInternals>;
  return typeof state?.value === 'object' && stores instanceof Map && Array.isArray(plugins);
}
