import type { WriteName } from '../../recording/history/write';
import type { MethodHooks } from './method-hooks';

interface Definition {
  readonly operation?: string;
  readonly name?: { readonly value: string };
}

interface Options {
  readonly query?: { readonly definitions: readonly Definition[] };
  readonly fragment?: Options['query'];
  readonly fragmentName?: string;
  readonly variables?: object;
  readonly id?: unknown;
  readonly dataId?: string;
  readonly fieldName?: string;
  readonly overwrite?: boolean;
  readonly optimistic?: unknown;
}

const WRITES = ['write', 'writeQuery', 'writeFragment', 'updateQuery', 'updateFragment', 'modify', 'evict'];
const SWEEPS = ['gc', 'reset', 'restore', 'removeOptimistic'];
/** These take their name from the first write inside. */
const GROUPS = ['batch', 'performTransaction'];

function nameOf(method: string, options: Options, isInGroup: boolean): { type: string; variables?: object } {
  if (SWEEPS.includes(method)) return { type: method };
  const { query, fragment, fragmentName, variables, id, fieldName, overwrite } = options;
  const operation = query?.definitions.find((definition) => definition.operation);
  const subject = fragmentName ?? (operation ?? fragment?.definitions[0])?.name?.value;
  // The client writes a query's reply with `writeQuery`, in a batch, and always says whether to overwrite.
  const isReply = method === 'write' ? operation?.operation !== 'query' : isInGroup && overwrite !== undefined;
  const words = [(isReply && operation?.operation) || method, subject, typeof id === 'string' && id, fieldName];
  const hasVariables = variables !== undefined && Object.keys(variables).length > 0;
  return { type: words.filter(Boolean).join(' '), ...(hasVariables && { variables }) };
}

/** Calls `onEnd` after each outermost call that can change the cache. */
export function watchTransactions(cache: object, hooks: MethodHooks, onEnd: (name: WriteName) => void): void {
  let depth = 0;
  let first: ReturnType<typeof nameOf> | undefined;
  let isOptimistic = false;
  for (const method of [...WRITES, ...SWEEPS, ...GROUPS])
    hooks.add(cache, method, (call, options?: Options) => {
      if (depth === 0) [first, isOptimistic] = [undefined, false];
      if (!GROUPS.includes(method)) first ??= nameOf(method, options ?? {}, depth > 0);
      else if (!first) isOptimistic ||= typeof options?.optimistic === 'string';
      depth++;
      try {
        return call();
      } finally {
        if (--depth === 0) {
          const action = first ?? { type: method };
          onEnd({ label: isOptimistic ? `${action.type} (optimistic)` : action.type, action });
        }
      }
    });
}
