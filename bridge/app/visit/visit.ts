import type { RerunPlan, RerunStatus } from '../../core/protocol/rerun';
import type { Moment } from '../adapters/source';

export interface Destination {
  /** Null for a preview, which is no entry's state. */
  readonly seq: number | null;
  readonly rerun?: RerunPlan & RerunStatus;
  /** `together`: "All stores" moved it. `bystander`: it was live when another store's jump made the app write to it. */
  readonly company: 'alone' | 'together' | 'bystander';
}

export interface Visit extends Destination {
  /** What the app held before the first jump, and the present and the last entry at that time. */
  readonly parked: { readonly held: Moment; readonly present: Moment; readonly seq: number };
  /** The fields and lists that writes were carried over to. */
  readonly carried: Set<string>;
  /** What a held store would show without its echoes: the parked state, and the user's writes since. */
  unechoed: unknown;
  /** What the app holds: the state that it was sent to, and the echoes since. */
  shown: Moment;
  echoes: number;
  /** Set on the way back, while the app answers the parked state. */
  ending: Promise<void> | undefined;
}
