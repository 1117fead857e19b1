import { configureStore, createAsyncThunk, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { Provider, useSelector } from 'react-redux';
import * as v from 'valibot';
import { findWords, firstState, type Model, type SearchState } from '../model';

const search = createAsyncThunk('search', findWords);

const { reducer, actions } = createSlice({
  name: 'app',
  initialState: firstState,
  reducers: {
    tick: (state) => ({ ...state, ticks: state.ticks + 1 }),
    see: (state, { payload }: PayloadAction<number>) => void (state.seen = payload),
    note: (state) => void (state.noted = state.query),
    setLimit: (state, { payload }: PayloadAction<number>) => void (state.settings.limit = payload),
  },
  extraReducers: (builder) =>
    builder
      .addCase(search.pending, (state, { meta }) => void (state.query = meta.arg))
      .addCase(search.fulfilled, (state, { payload }) => void (state.results = payload)),
});

export function create(): Model {
  const devTools = {
    name: 'search',
    schema: v.object({ settings: v.object({ limit: v.pipe(v.number(), v.minValue(1)) }) }),
  };
  const store = configureStore({ reducer, devTools });
  store.subscribe(() => store.getState().noted !== store.getState().query && store.dispatch(actions.note()));
  return {
    Provider: ({ children }) => <Provider store={store}>{children}</Provider>,
    useSelected: (select) => useSelector((state: SearchState) => select(state)),
    useSettings: () => useSelector(({ settings }: SearchState) => ({ unit: settings.unit })),
    search: (query) => void store.dispatch(search(query)),
    tick: () => store.dispatch(actions.tick()),
    see: (count) => store.dispatch(actions.see(count)),
    setLimit: (limit) => store.dispatch(actions.setLimit(limit)),
  };
}
