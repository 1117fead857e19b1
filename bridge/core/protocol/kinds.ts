/** What follows from the `kind` in a store's status, and in a session file. */
export interface KindFacts {
  /** It takes actions, and has middleware around a reducer that can be run again. */
  readonly hasReducer: boolean;
  /** Its entries are updates that the app could have written as they are shown. */
  readonly takesUpdates: boolean;
  /**
   * When the bridge hears of a write: before the subscribers do, inside the app's own call, as one of the subscribers,
   * or after them all.
   */
  readonly reports: 'first' | 'in-call' | 'as-subscriber' | 'last';
}

/** Released panels refuse any other kind, so an adapter names the one that it behaves like. */
const KINDS = {
  mcrel: { hasReducer: false, takesUpdates: true, reports: 'in-call' },
  redux: { hasReducer: true, takesUpdates: false, reports: 'first' },
  client: { hasReducer: false, takesUpdates: false, reports: 'last' },
  generic: { hasReducer: false, takesUpdates: false, reports: 'as-subscriber' },
} as const satisfies Record<string, KindFacts>;

export type StoreKind = keyof typeof KINDS;

/** A kind from a later release counts as `generic`. */
export const factsOfKind = ({ kind }: { readonly kind: string }): KindFacts =>
  KINDS[Object.hasOwn(KINDS, kind) ? (kind as StoreKind) : 'generic'];
