import type { Entry } from '../../core/log/entry';
import { OWN, type OwnAdapter } from '../adapters/own-adapter';
import { offerStore, type OfferOptions } from '../recording/offers';
import type { Connection } from './connection';

/** Lets `mcrel/recorder` follow a connected store's history, as a panel may see it. Returns the function that ends that. */
export function offerToRecorder(
  connection: Connection,
  { redact, itemKeys, describe }: OfferOptions,
): (() => void) | undefined {
  const { own } = connection.router.store;
  if (own.layer) return undefined;
  // The offer may wait for a recorder that never comes, and must not keep the history alive.
  const weak = new WeakRef(connection);
  const source: OwnAdapter = {
    [OWN]: true,
    read: () => weak.deref()?.router.listing.visible().head,
    subscribe(report) {
      function follow({ seq }: Entry): void {
        const { label, details } = weak.deref()!.router.listing.visible().at(seq)!;
        report(details?.origin === 'filtered' ? {} : { label, action: details?.action });
      }
      weak.deref()?.followers.add(follow);
      return () => void weak.deref()?.followers.delete(follow);
    },
  };
  return offerStore({
    source,
    store: new WeakRef(own.store ?? connection),
    name: connection.name,
    redact,
    itemKeys,
    describe,
  });
}
