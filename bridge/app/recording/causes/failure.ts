import type { EntryDetails } from '../../../core/log/entry';
import { classNameOf, kindOf } from '../../../core/values/kind';

const FRAME = /^\s+at |@.*:\d+:\d+$/;

/** What was thrown, and where. It is read at once, since the app gets the error next and may change it. It is cut only once it has been masked. */
export function describeFailure(error: unknown): Pick<EntryDetails, 'error' | 'errorStack'> {
  const kind = kindOf(error);
  if (kind === 'primitive') return { error: String(error) };
  if (kind !== 'error') return { error: `A thrown ${classNameOf(error as object)}` };
  const { name, message, stack } = error as Error;
  // Chrome puts the message first, and it may hold a secret or look like a frame.
  const frames = (typeof stack === 'string' ? stack : '')
    .replace(message, '')
    .split('\n')
    .filter((line) => FRAME.test(line));
  return { error: `${name}: ${message}`, errorStack: frames.join('\n') };
}
