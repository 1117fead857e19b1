// The libraries that can be told from a page, with no help from the app.
import { GATE } from '../../../store/core/gate';
import type { Library } from '../../core/protocol/libraries';
import { chainFrom, ownValue } from '../../core/values/prototypes';
import type { Adapter } from './adapter';
import { fromApollo } from './apollo';
import { isApolloClient } from './apollo/client';
import { fromMcrel, isMcrelStore } from './mcrel';
import { fromFinishedStore, isReduxStore } from './redux/store';
import { fromQueryClient } from './tanstack-query/adapter';
import { isQueryClient } from './tanstack-query/client';

/** Makes no adapter until it is asked to, since most of what is found is connected already. */
export interface Found {
  readonly identities: readonly object[];
  readonly createAdapter: () => Adapter;
}

/** Reading the method would run a getter, and a proxy for remote calls has a function under any name. */
const definesMethod = (value: object, name: string): boolean =>
  chainFrom(value).some((link) => typeof ownValue(link, name) === 'function');

/** For a value that a React provider holds. */
export function recognizeStore(value: object): Found | undefined {
  if (!['getQueryCache', 'watchQuery', 'getState'].some((name) => definesMethod(value, name))) return undefined;
  if (isQueryClient(value)) return { identities: [value], createAdapter: () => fromQueryClient(value) };
  if (isApolloClient(value)) return { identities: [value], createAdapter: () => fromApollo(value) };
  // The bridge of any release sets a gate.
  if (isMcrelStore(value))
    return GATE in value ? undefined : { identities: [value], createAdapter: () => fromMcrel(value) };
  if (!isReduxStore(value)) return undefined;
  const adapter = fromFinishedStore(value);
  return { identities: [value, adapter.store!], createAdapter: () => adapter };
}

/** What a page shows of the libraries in it. */
export interface Signs {
  readonly hasGlobal: (name: string | symbol) => boolean;
  readonly element: (selector: string) => object | null;
  /** Whether a component has a value with all these keys in a hook, or from a provider. */
  readonly usesValue: (...keys: string[]) => boolean;
  /** Whether a component reads a store through `useSyncExternalStore`. */
  readonly readsAStore: boolean;
}

interface VueRoot {
  readonly __vue_app__?: { readonly config: { readonly globalProperties: object } };
}

const SIGNS: Record<Library, (signs: Signs) => boolean> = {
  pinia: ({ element }) =>
    '$pinia' in ((element('[data-v-app]') as VueRoot | null)?.__vue_app__?.config.globalProperties ?? {}),
  mobx: ({ hasGlobal }) => hasGlobal('__mobxInstanceCount'),
  xstate: ({ usesValue }) => usesValue('getSnapshot', 'send', 'system'),
  apollo: ({ hasGlobal }) => hasGlobal('__APOLLO_CLIENT__') || hasGlobal(Symbol.for('apollo.devtools')),
  swr: ({ usesValue }) => usesValue('isValidating', 'isLoading'),
  jotai: ({ hasGlobal, usesValue }) => hasGlobal('__JOTAI_DEFAULT_STORE__') || usesValue('get', 'set', 'sub'),
  angular: ({ element }) => element('[ng-version]') !== null,
  'external-store': ({ readsAStore }) => readsAStore,
};

export function findLibraries(signs: Signs): Library[] {
  const found = (Object.keys(SIGNS) as Library[]).filter((library) => SIGNS[library](signs));
  // Most of the others are read in that way too.
  return found.length > 1 ? found.filter((library) => library !== 'external-store') : found;
}
