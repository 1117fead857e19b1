// An ordinary Redux Toolkit store. The one import of ours serves the panel where there is no extension.
import 'mcrel/redux';
import {
  configureStore,
  createAsyncThunk,
  createSlice,
  isAction,
  type Middleware,
  type PayloadAction,
} from '@reduxjs/toolkit';
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
import { fetchProducts, listProducts, requestUrl, searchProducts } from '../backend';

export const search = createAsyncThunk('products/search', searchProducts);
export const refreshProducts = createAsyncThunk('products/refresh', fetchProducts);

const products = createSlice({
  name: 'products',
  initialState: { items: listProducts(), query: '', matches: null as string[] | null },
  reducers: {},
  extraReducers: (builder) =>
    builder
      .addCase(refreshProducts.fulfilled, (state, { payload }) => void (state.items = payload))
      .addCase(search.pending, (state, { meta }) => void (state.query = meta.arg))
      .addCase(search.fulfilled, (state, { payload }) => void (state.matches = payload)),
});

const COUPONS: Record<string, { percent: number }> = { SPRING: { percent: 10 } };

export const cart = createSlice({
  name: 'cart',
  initialState: { lines: [] as { sku: string; quantity: number }[], discount: 0 },
  reducers: {
    add({ lines }, { payload: sku }: PayloadAction<string>) {
      const line = lines.find((other) => other.sku === sku);
      if (line) line.quantity++;
      else lines.push({ sku, quantity: 1 });
    },
    /** It throws for a code that it does not know. */
    applyCoupon(state, { payload: code }: PayloadAction<string>) {
      state.discount = COUPONS[code]!.percent;
    },
  },
});

export const api = createApi({
  baseQuery: fetchBaseQuery(),
  endpoints: (build) => ({
    reserve: build.mutation<unknown, string>({ query: (sku) => requestUrl({ sku, delay: 100 }) }),
    // The server has no such address.
    checkOut: build.mutation<unknown, number>({ query: () => ({ url: '/shop/checkout', responseHandler: 'text' }) }),
  }),
});

const markActions: Middleware = () => (next) => (action) => {
  if (isAction(action)) performance.mark(action.type);
  return next(action);
};

export const catalogStore = configureStore({
  reducer: { products: products.reducer, cart: cart.reducer, api: api.reducer },
  middleware: (defaults) => defaults().concat(api.middleware, markActions),
  devTools: { name: 'catalog' },
});

export type CatalogState = ReturnType<typeof catalogStore.getState>;
