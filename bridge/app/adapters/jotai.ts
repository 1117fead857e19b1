import { ABSENT } from '../../core/values/children';
import { kindOf } from '../../core/values/kind';
import type { Moment } from '../recording/history/write';
import { NotFollowed } from './own-adapter';
import { ONLY_REPORTED } from './connect/client';
import type { Dialect, Handover, Restore } from './connect/dialect';
import type { Line } from './connect/line';

interface Atoms {
  readonly values: Readonly<Record<string, unknown>>;
  readonly dependents: object;
}

export function isJotaiAtoms(state: unknown): state is Atoms {
  return kindOf(state) === 'object' && Object.keys(state as object).join() === 'values,dependents';
}

/** jotai's `useAtomsDevtools` keeps a snapshot of the mounted atoms for each action, and goes to one by its number. */
export function jotaiAtomsDialect(line: Line): Dialect {
  /** The last value of every atom, which it keeps while it is unmounted. */
  const known = new Map<string, unknown>();
  const note = (state: unknown): void => Object.entries((state as Atoms).values).forEach((pair) => known.set(...pair));
  return {
    needsMarks: true,
    intake: (state) => (note(state), state),
    handOver({ state, mark }: Restore, held: Moment): Handover {
      if (mark === undefined) throw new NotFollowed(ONLY_REPORTED);
      // The hook leaves out its next report after a jump. If the jump changed nothing, that would be a real write.
      const differs = Object.entries((state as Atoms).values).some(
        ([name, value]) => !Object.is(known.get(name), value),
      );
      if (!differs) return { expected: held.state, actual: ABSENT };
      note(state);
      line.dispatch({ type: 'JUMP_TO_ACTION', actionId: mark });
      return { expected: state, actual: ABSENT };
    },
  };
}
