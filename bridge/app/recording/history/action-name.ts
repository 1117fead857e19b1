import { childAt } from '../../../core/values/children';
import { captureStack } from '../../page/stack';
import { findActionName } from '../causes/stacks';

const FRAMES = 12;
/** `captureStack`, and the calls that lead to it from `nameByStack`. */
const OWN_FRAMES = 4;

/**
 * The store's own action that is on the stack; with a `prefix` such as `cart/`, that of the state's part `cart`.
 * Call while it still is, from `innerFrames` below the app's code.
 */
export function nameByStack(
  state: unknown,
  prefix: string,
  stack: string | undefined,
  innerFrames: number,
): string | undefined {
  const skipped = OWN_FRAMES + innerFrames;
  const name = findActionName(
    prefix ? childAt(state, prefix.slice(0, -1)) : state,
    () =>
      stack ??
      captureStack(skipped + FRAMES, skipped)
        .split('\n')
        .slice(skipped)
        .join('\n'),
  );
  return name && prefix + name;
}
