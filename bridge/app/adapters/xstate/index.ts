import type { Adapter } from '../adapter';
import { withoutRestore } from '../own-adapter';
import { isActor, type XStateActor } from './actor';
import { XStateAdapter } from './adapter';

/** Makes an XState 5 actor and its children a store: `connectDevtools(fromXState(actor))`. */
export function fromXState(actor: XStateActor): Adapter<Readonly<Record<string, unknown>>> {
  if (!isActor(actor)) throw new TypeError('fromXState() takes an actor of XState 5, as createActor(machine) returns.');
  const adapter = new XStateAdapter(actor);
  if ('scheduler' in actor.system) return adapter;
  const unsupported = withoutRestore('This early version of XState 5 does not let a jump keep its delayed events.');
  return Object.defineProperties(adapter, { restore: { value: undefined }, unsupported: { value: unsupported } });
}
