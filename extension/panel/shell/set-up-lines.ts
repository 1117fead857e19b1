import type { Library } from '../../../bridge/core/protocol/libraries';

export interface SetUp {
  readonly title: string;
  /** Where the lines go. */
  readonly place: string;
  readonly lines: string;
}

const BRIDGE = "import { connectDevtools } from 'mcrel/bridge';";

const withAdapter = (library: string, factory: string, argument: string): string =>
  `${BRIDGE}\nimport { ${factory} } from 'mcrel/adapters/${library}';\n\nconnectDevtools(${factory}(${argument}));`;

export const ANY_STORE: SetUp = {
  title: 'a store',
  place: 'Add these lines to your app, after it creates its store:',
  lines: `${BRIDGE}\n\nconnectDevtools(store, { name: 'my-app' });`,
};

/** The page sends only these keys. It could otherwise have a developer paste its own code. */
const SET_UPS: Record<Library, SetUp> = {
  pinia: {
    title: 'Pinia',
    place: 'Add these lines after createPinia():',
    lines: withAdapter('pinia', 'fromPinia', 'pinia'),
  },
  mobx: {
    title: 'MobX',
    place: 'Add these lines after you create your root store:',
    lines: withAdapter('mobx', 'fromMobx', 'rootStore'),
  },
  xstate: {
    title: 'XState',
    place: 'Add these lines after you create your actor:',
    lines: withAdapter('xstate', 'fromXState', 'actor'),
  },
  apollo: {
    title: 'Apollo Client',
    place: 'Add these lines after you create your client:',
    lines: withAdapter('apollo', 'fromApollo', 'client'),
  },
  swr: {
    title: 'SWR',
    place: 'Add these lines to your entry file. With a cache provider, pass what useSWRConfig() gives:',
    lines: withAdapter('swr', 'fromSwr', ''),
  },
  jotai: {
    title: 'jotai',
    place: 'Call this hook in a component near the root:',
    lines: "import { useAtomsDevtools } from 'jotai-devtools/utils';\n\nuseAtomsDevtools('atoms');",
  },
  angular: {
    title: 'Angular',
    place: "If it uses NgRx, add this to the app's providers:",
    lines: "import { provideStoreDevtools } from '@ngrx/store-devtools';\n\nprovideStoreDevtools({ trace: true })",
  },
  'external-store': {
    title: 'a store that React subscribes to',
    place: 'If that is zustand, add these lines after you create it:',
    lines: `${BRIDGE}\n\nconnectDevtools(useMyStore, { name: 'my-app' });`,
  },
};

/** A later bridge may name libraries that this panel does not know. */
export const setUpsFor = (libraries: readonly string[]): SetUp[] =>
  libraries.flatMap((library) => (Object.hasOwn(SET_UPS, library) ? SET_UPS[library as Library] : []));
