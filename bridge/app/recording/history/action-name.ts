import { typeOfAction } from '../../../core/log/entry';
import { childAt } from '../../../core/values/children';
import type { Write } from './write';
import { findActionName } from '../causes/stacks';
import { captureStack } from '../../page/stack';

/** What zustand sends for a write with no label: that word, or its guess from the stack. A shared store's key leads. */
const UNLABELLED = /^(.*\/)?(anonymous|(?:Object|Proxy|store|api)\.[\w$]+)$/;
const FRAMES = 12;
/** `captureStack`, and the calls that lead to it from `withActionName` and its caller. */
const OWN_FRAMES = 5;

/** Names an unlabelled write after the store's own action that is on the stack. Call while it still is. */
export function withActionName(write: Write, stack: string | undefined, innerFrames: number): Write {
  const { state, label, action } = write;
  const unlabelled = action === undefined ? [] : UNLABELLED.exec(typeOfAction(action) ?? '');
  if (label !== undefined || !unlabelled) return write;
  const [, prefix = '', given] = unlabelled;
  const skipped = OWN_FRAMES + innerFrames;
  const name = findActionName(
    prefix ? childAt(state, prefix.slice(0, -1)) : state,
    () =>
      stack ??
      captureStack(skipped + FRAMES)
        .split('\n')
        .slice(skipped)
        .join('\n'),
  );
  // An empty label has the panel name the entry by what it changed.
  return name === undefined && given !== 'anonymous'
    ? write
    : { ...write, label: name === undefined ? '' : prefix + name };
}
