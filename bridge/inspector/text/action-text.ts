import { typeOfAction, type Entry } from '../../core/log/entry';
import { ABSENT, valueAt } from '../../core/values/children';
import { preview } from './preview';

const MAX_BATCHED = 3;

/** The endpoint that an action of RTK Query is about. */
export function endpointOf(action: unknown): string | undefined {
  const name = action === undefined ? action : valueAt(action, ['meta', 'arg', 'endpointName']);
  return typeof name === 'string' ? name : undefined;
}

/** The types of the actions in a batch, each once. */
export function batchedTypes(action: unknown): string[] {
  const inner = Array.isArray(action)
    ? action
    : /batch/i.test(typeOfAction(action) ?? '') && valueAt(action, ['payload']);
  return Array.isArray(inner) ? [...new Set(inner.flatMap((each) => typeOfAction(each) ?? []))] : [];
}

/** What tells an action from others of its type: a query's endpoint and argument, or what a batch holds. */
export function subjectOf(action: unknown): string | undefined {
  if (action === undefined) return undefined;
  const endpoint = endpointOf(action);
  if (endpoint !== undefined) {
    const argument = valueAt(action, ['meta', 'arg', 'originalArgs']);
    return `${endpoint}(${argument === ABSENT || argument === undefined ? '' : preview(argument, 40, 1)})`;
  }
  const types = batchedTypes(action);
  const more = types.length > MAX_BATCHED ? ` and ${types.length - MAX_BATCHED} more` : '';
  return types.length > 0 ? types.slice(0, MAX_BATCHED).join(', ') + more : undefined;
}

function errorText(error: unknown): string {
  const [name, message] = [valueAt(error, ['name']), valueAt(error, ['message'])];
  if (typeof message !== 'string') return preview(error, 200);
  return (typeof name === 'string' ? `${name}: ` : '') + message.slice(0, 500);
}

/** What went wrong: what a reducer threw, or the error that an action reports. */
export function failureOf({ details }: Entry): string | undefined {
  if (details?.error !== undefined || details?.action === undefined) return details?.error;
  const { action } = details;
  const error = valueAt(action, ['error']);
  // Redux Toolkit also rejects a query that it skips because the answer is in its cache.
  if (error === ABSENT || !error || valueAt(action, ['meta', 'condition']) === true) return undefined;
  const isInPayload = error === true || valueAt(action, ['meta', 'rejectedWithValue']) === true;
  return errorText(isInPayload ? valueAt(action, ['payload']) : error);
}
