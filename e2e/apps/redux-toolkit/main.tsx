// An ordinary Redux Toolkit app, which knows nothing of Mcrel.
import {
  combineReducers,
  configureStore,
  createAsyncThunk,
  createSlice,
  type PayloadAction,
  type UnknownAction,
} from '@reduxjs/toolkit';
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider, useSelector } from 'react-redux';
import greetingUrl from './greeting.json?url';

const addLater = createAsyncThunk('cart/addLater', (price: number) => Promise.resolve(price));

const cart = createSlice({
  name: 'cart',
  initialState: { total: 0 },
  reducers: {
    add: (state, { payload }: PayloadAction<number>) => void (state.total += payload),
    double: (state) => void (state.total *= 2),
  },
  extraReducers: (builder) =>
    builder.addCase(addLater.fulfilled, (state, { payload }) => void (state.total += payload)),
});

const api = createApi({
  baseQuery: fetchBaseQuery(),
  endpoints: (build) => ({ greeting: build.query<{ greeting: string }, void>({ query: () => greetingUrl }) }),
});

const store = configureStore({
  reducer: { cart: cart.reducer, api: api.reducer },
  middleware: (defaults) => defaults().concat(api.middleware),
  devTools: { actionCreators: { ...cart.actions, addLater } },
});

// What a hot reload does once `add` has been changed to cost one more.
const reloadReducer = (): void =>
  store.replaceReducer(
    combineReducers({
      api: api.reducer,
      cart: (state: { total: number } | undefined, action: UnknownAction) =>
        cart.reducer(state, cart.actions.add.match(action) ? cart.actions.add(action.payload + 1) : action),
    }),
  );
Object.assign(window, { reloadReducer });

type State = ReturnType<typeof store.getState>;

const selectGreeting = api.endpoints.greeting.select();

function Shop(): ReactNode {
  const total = useSelector((state: State) => state.cart.total);
  const greeting = useSelector((state: State) => selectGreeting(state).data?.greeting);
  const [load] = api.useLazyGreetingQuery();
  return (
    <main>
      <h1>Total {total}</h1>
      <p>{greeting ?? 'No greeting'}</p>
      <button onClick={() => store.dispatch(cart.actions.add(3))}>Add</button>
      <button onClick={() => void store.dispatch(addLater(10))}>Add later</button>
      <button onClick={() => void load()}>Greet</button>
    </main>
  );
}

createRoot(document.getElementById('app')!).render(
  <Provider store={store}>
    <Shop />
  </Provider>,
);
