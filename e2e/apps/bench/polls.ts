import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { QueryClient } from '@tanstack/react-query';
import { connectDevtools } from 'mcrel/bridge';
import { Store } from 'mcrel/vanilla';
import { devtools } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';

interface Quote {
  readonly id: number;
  readonly price: number;
  readonly text: string;
}

export type Poller = 'zustand' | 'Redux Toolkit' | 'Mcrel' | 'TanStack Query';

const ROWS = 100;
/** 200 kB, in which every row changes with each poll. */
const REPLY = JSON.stringify(
  Array.from({ length: ROWS }, (_, id) => ({ id, price: -1, text: `${id} -1`.padEnd(1_965, '.') })),
);

const RECEIVERS: Record<Poller, () => (quotes: Quote[]) => void> = {
  zustand() {
    const store = createStore(devtools(() => ({ quotes: [] as Quote[] }), { enabled: true }));
    return (quotes) => store.setState({ quotes }, false, 'polled');
  },
  'Redux Toolkit'() {
    const reducers = { polled: (_: unknown, { payload }: PayloadAction<Quote[]>) => ({ quotes: payload }) };
    const { reducer, actions } = createSlice({ name: 'quotes', initialState: { quotes: [] as Quote[] }, reducers });
    const store = configureStore({
      reducer,
      middleware: (usual) => usual({ immutableCheck: false, serializableCheck: false }),
    });
    return (quotes) => void store.dispatch(actions.polled(quotes));
  },
  Mcrel() {
    const store = new Store({ quotes: [] as Quote[] });
    connectDevtools(store, { enabled: true });
    return (quotes) => store.setState({ quotes }, 'polled');
  },
  'TanStack Query'() {
    // With no observer, the query would be collected during the run.
    const client = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } });
    connectDevtools(client, { enabled: true });
    return (quotes) => void client.setQueryData(['quotes'], quotes);
  },
};

/** Gives a function that feeds the library some more polls, and returns how many it has had. */
export function preparePolls(poller: Poller): (times: number) => Promise<number> {
  const receive = RECEIVERS[poller]();
  let count = 0;
  return async (times) => {
    for (let done = 0; done < times; done++) {
      receive(JSON.parse(REPLY.replaceAll('-1', String(++count))) as Quote[]);
      await Promise.resolve();
    }
    return count;
  };
}
