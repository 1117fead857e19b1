import { copyData } from '../../../core/values/copy';
import { isCopyable, kindOf } from '../../../core/values/kind';

/** A client may go on writing to the object that it gave to `init`, and send copies of it, as effector's does. */
export function detachRoot(state: unknown): unknown {
  const isAtRisk = isCopyable(state, kindOf(state)) && !Object.isFrozen(state);
  return isAtRisk ? copyData(state, undefined, (value) => value === state) : state;
}
