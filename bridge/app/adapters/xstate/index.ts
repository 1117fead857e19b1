import type { Adapter } from '../adapter';
import { isActor, type XStateActor } from './actor';
import { XStateAdapter } from './adapter';

/** Makes an XState 5 actor and its children a store: `connectDevtools(fromXState(actor))`. */
export function fromXState(actor: XStateActor): Adapter<Readonly<Record<string, unknown>>> {
  if (!isActor(actor)) throw new TypeError('fromXState() takes an actor of XState 5, as createActor(machine) returns.');
  return new XStateAdapter(actor);
}
