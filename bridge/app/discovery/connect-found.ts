import { setOwnTimeout } from '../../core/runtime';
import { entriesOf } from '../../core/values/children';
import { kindOf } from '../../core/values/kind';
import { recognizeStore, type Found } from '../adapters/findable';
import { ownPartOf } from '../adapters/own-adapter';
import { holdClaim, isClaimed } from '../link/claims';
import { closeConnection, openConnection } from '../link/registry';
import { hasOlderBridge } from '../link/switchboard';
import { pageTravel, type Traveller } from '../travel/page-travel';

/** An app may connect the store in an effect, with paths to redact. Until it has had time to, no panel hears of it. */
const GRACE_MS = 100;
const MAX_FIELDS = 20;

/** A provider holds a store, or an object that has one. No getter of the app's is run. */
function findIn(provided: unknown): Found[] {
  const kind = kindOf(provided);
  if (kind !== 'object' && kind !== 'instance') return [];
  const values = [provided];
  for (const [, child] of entriesOf(provided as object, kind)) if (values.push(child) > MAX_FIELDS) break;
  return values.flatMap(
    (value) => (['object', 'instance'].includes(kindOf(value)) && recognizeStore(value as object)) || [],
  );
}

/** The app may have connected it through a wrapper of its own, which then has the very same state. */
function isConnectedOtherwise(own: Traveller): boolean {
  const state = own.shownState;
  return (
    Object(state) === state && [...pageTravel().stores].some((other) => other !== own && other.shownState === state)
  );
}

/** The app's own connection, or its `enabled: false`, takes the place of this one. */
export function connectUnasked({ identities, createAdapter }: Found, name?: string): void {
  const adapter = createAdapter();
  let isHidden = true;
  let isOpen = true;
  const connection = openConnection(adapter, {
    name: name ?? ownPartOf(adapter).name ?? 'Store',
    isNamed: name !== undefined,
    isHidden: () => isHidden,
  });
  function close(): void {
    if (isOpen) closeConnection(connection);
    isOpen = false;
  }
  for (const identity of identities) holdClaim(identity, close, true);
  setOwnTimeout(() => {
    if (hasOlderBridge() || isConnectedOtherwise(connection.router.travel)) close();
    isHidden = false;
    if (isOpen) connection.announce();
  }, GRACE_MS);
}

/** An older bridge does not say which stores it has, so none is looked for beside one. */
export function connectFound(provided: unknown): void {
  try {
    // What the past mounts is gone again on the return.
    if (!pageTravel().isLive) return;
    for (const found of findIn(provided))
      if (!found.identities.some(isClaimed) && !hasOlderBridge()) connectUnasked(found);
  } catch {
    // It only looked like a store.
  }
}
