/** How a Redux store's actions are run again for a preview. */
export interface RerunPlan {
  readonly skipped: readonly number[];
  /** Pairs of an entry and the entry whose action runs in its place. */
  readonly swapped: readonly (readonly [place: number, seq: number])[];
  /** Every action runs again, as after a change of the reducer. */
  readonly isWhole: boolean;
}

export interface RerunStatus extends Omit<RerunPlan, 'skipped'> {
  /** The first entry after which the state is not the recorded one. */
  readonly firstDifference: number | null;
}

export const NO_RERUN: RerunPlan = { skipped: [], swapped: [], isWhole: false };

export const isRerun = ({ skipped, swapped, isWhole }: RerunPlan): boolean =>
  skipped.length + swapped.length > 0 || isWhole;

const MAX_NAMED = 20;

/** Completes "Continued …" or "previewed …". */
export function describeRerun({ skipped, swapped, isWhole }: RerunPlan): string {
  const name = (seqs: readonly number[]): string =>
    `#${seqs.slice(0, MAX_NAMED).join(', #')}${seqs.length > MAX_NAMED ? ' and more' : ''}`;
  return [
    isWhole && 'on the current reducer',
    skipped.length > 0 && `without ${name(skipped)}`,
    swapped.length > 0 && `in the order ${name(swapped.map(([, seq]) => seq))}`,
  ]
    .filter(Boolean)
    .join(', ');
}
