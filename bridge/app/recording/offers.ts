// How the stores that an app connects reach `mcrel/recorder`. It is a module that both import, and no global, so that
// no other script can ask for them.
import type { Describe } from '../../core/values/meaning';

export interface OfferOptions {
  readonly name?: string | undefined;
  readonly redact?: readonly string[] | undefined;
  readonly itemKeys?: readonly string[] | undefined;
  readonly describe?: Describe | undefined;
}

export interface Offer extends OfferOptions {
  /** A store or an adapter. */
  readonly source: object;
  /** The library's own object, by which a store that is offered twice is taken once. */
  readonly store: WeakRef<object>;
  onWithdrawn?: () => void;
}

/** Those that wait for a recorder are kept alive, so there are few. */
const MAX_WAITING = 20;

const waiting = /* @__PURE__ */ new Set<Offer>();
let taker: ((offer: Offer) => void) | undefined;

/** Returns the function that withdraws it. */
export function offerStore(offer: Offer): () => void {
  if (taker) taker(offer);
  else if (waiting.add(offer).size > MAX_WAITING) waiting.delete(waiting.values().next().value!);
  return () => (waiting.delete(offer) ? undefined : offer.onWithdrawn?.());
}

export function takeOffers(take: typeof taker): void {
  taker = take;
  for (const offer of take ? waiting : []) {
    waiting.delete(offer);
    take!(offer);
  }
}
