// Apps that never connect a store, chosen by `?app=`. Each loads only its own library, as a real one would.
import { createContext, StrictMode, useEffect, useState, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { fakeClockIfAsked } from '../fake-clock';

const Counter = ({ count, add }: { count: unknown; add: () => unknown }): ReactNode => (
  <button onClick={add}>Count {String(count)}</button>
);

const countReducer = (state = { count: 0 }, { type }: { type: string }): { count: number } =>
  type === 'add' ? { count: state.count + 1 } : state;

async function queryApp(onMount?: (client: object) => (() => void) | undefined): Promise<ReactNode> {
  const { QueryClient, QueryClientProvider, useQuery } = await import('@tanstack/react-query');
  const client = new QueryClient();
  function Count(): ReactNode {
    const { data } = useQuery({
      queryKey: ['count'],
      queryFn: () => ({ count: 0, token: 'secret-token' }),
      staleTime: Infinity,
    });
    useEffect(() => onMount?.(client), []);
    return (
      <Counter count={data?.count} add={() => client.setQueryData(['count'], { ...data, count: data!.count + 1 })} />
    );
  }
  return (
    <QueryClientProvider client={client}>
      <Count />
    </QueryClientProvider>
  );
}

async function reduxApp(devTools: boolean, isWrapped: boolean = false): Promise<ReactNode> {
  const { configureStore } = await import('@reduxjs/toolkit');
  const { Provider, useSelector } = await import('react-redux');
  const store = configureStore({ reducer: countReducer, devTools });
  const { connectDevtools } = await import('mcrel/bridge');
  if (isWrapped)
    connectDevtools({ read: () => store.getState(), subscribe: (report) => store.subscribe(report) }, { name: 'mine' });
  const Count = (): ReactNode => (
    <Counter count={useSelector(({ count }: { count: number }) => count)} add={() => store.dispatch({ type: 'add' })} />
  );
  return (
    <Provider store={store}>
      <Count />
    </Provider>
  );
}

function Later({ children }: { children: ReactNode }): ReactNode {
  const [isShown, setShown] = useState(false);
  return isShown ? children : <button onClick={() => setShown(true)}>Show</button>;
}

const APPS: Record<string, () => Promise<ReactNode>> = {
  query: () => queryApp(),
  'query-later': async () => <Later>{await queryApp()}</Later>,
  'query-connected': async () => {
    const { connectDevtools } = await import('mcrel/bridge');
    return queryApp((client) =>
      connectDevtools(client as never, { name: 'mine', redact: ['queries.*.data.token'] } as object),
    );
  },
  'query-disabled': async () => {
    const { connectDevtools } = await import('mcrel/bridge');
    const questions = [new CustomEvent('mcrel:to-page', { detail: '{"version":1,"type":"discover"}' })];
    return queryApp((client) => {
      // The panel asks once just before, while the cache counts as found.
      for (const question of questions.splice(0)) dispatchEvent(question);
      return connectDevtools(client as never, { enabled: false });
    });
  },
  redux: () => reduxApp(false),
  'redux-wrapped': () => reduxApp(false, true),
  remote: async () => {
    const Api = createContext({});
    const calls: PropertyKey[] = [];
    Object.assign(window, { calls });
    return <Api value={{ api: new Proxy({}, { get: (_, name) => () => calls.push(name) }) }}>Remote calls</Api>;
  },
  'redux-devtools': () => reduxApp(true),
  async mcrel() {
    const { Provider, Store, useStore } = await import('mcrel');
    const store = new Store({ count: 0 });
    const add = (): unknown => store.setState(({ count }) => ({ count: count + 1 }));
    const Count = (): ReactNode => <Counter count={useStore(store, ({ count }) => count)} add={add} />;
    return (
      <Provider store={store}>
        <Count />
      </Provider>
    );
  },
  async apollo() {
    const { ApolloClient, ApolloLink, gql, InMemoryCache } = await import('@apollo/client');
    const { ApolloProvider, useQuery } = await import('@apollo/client/react');
    const client = new ApolloClient({ cache: new InMemoryCache(), link: ApolloLink.empty() });
    const query = gql('query Count { count }');
    const write = (count: number): unknown => client.writeQuery({ query, data: { count } });
    write(0);
    function Count(): ReactNode {
      const { count = 0 } = (useQuery(query).data ?? {}) as { count?: number };
      return <Counter count={count} add={() => write(count + 1)} />;
    }
    return (
      <ApolloProvider client={client}>
        <Count />
      </ApolloProvider>
    );
  },
  async pinia() {
    const [{ createApp }, { createPinia }] = await Promise.all([import('vue'), import('pinia')]);
    createApp({ render: () => 'Vue' })
      .use(createPinia())
      .mount(document.body.appendChild(document.createElement('div')));
    return null;
  },
  mobx: async () => (await import('mobx')).observable.box('a box').get(),
  async xstate() {
    const { createActor, createMachine } = await import('xstate');
    const App = (): ReactNode => useState(() => createActor(createMachine({})))[0].id;
    return <App />;
  },
  async swr() {
    const { default: useSWR } = await import('swr');
    const App = (): ReactNode => useSWR('word', () => 'loaded').data;
    return <App />;
  },
  async jotai() {
    const { atom, useAtomValue } = await import('jotai');
    const word = atom('an atom');
    const App = (): ReactNode => useAtomValue(word);
    return <App />;
  },
  async zustand() {
    const useWord = (await import('zustand')).create(() => 'a store');
    const App = (): ReactNode => useWord();
    return <App />;
  },
  none: async () => 'No store',
};

await fakeClockIfAsked();
const app = await APPS[new URLSearchParams(location.search).get('app')!]!();
createRoot(document.getElementById('app')!).render(<StrictMode>{app}</StrictMode>);
