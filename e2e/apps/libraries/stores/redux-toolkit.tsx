import { configureStore, createAsyncThunk, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query/react';
import type { ReactNode } from 'react';
import { Provider, useSelector } from 'react-redux';
import { fetchMessage, firstNotes, type Notebook, type Notes } from '../notebook';

const checkMail = createAsyncThunk('notes/checkMail', fetchMessage);

const slice = createSlice({
  name: 'notes',
  initialState: firstNotes(),
  reducers: {
    open: (state, { payload }: PayloadAction<string>) => void (state.page = payload),
    addNote: (state, { payload }: PayloadAction<string>) => void state.notes.push(payload),
    countView: (state) => void (state.views += 1),
    tick: (state) => void (state.ticks += 1),
  },
  extraReducers: (builder) =>
    builder
      .addCase(checkMail.pending, (state) => void (state.loading = true))
      .addCase(checkMail.fulfilled, (state, { payload }) => {
        state.loading = false;
        state.inbox.push(payload);
      }),
});

const serverPosts = ['first post'];

const api = createApi({
  // Each request takes a trip to the server, which a test can hold up.
  baseQuery: async (added: string | undefined) => {
    await fetchMessage();
    if (added) serverPosts.push(added);
    return { data: [...serverPosts] };
  },
  tagTypes: ['Post'],
  keepUnusedDataFor: 0.2,
  endpoints: (build) => ({
    posts: build.query<string[], void>({ query: () => undefined, providesTags: ['Post'] }),
    addPost: build.mutation<string[], string>({ query: (text) => text, invalidatesTags: ['Post'] }),
  }),
});

function Posts(): ReactNode {
  const { data } = api.usePostsQuery();
  const [addPost] = api.useAddPostMutation();
  return (
    <section>
      <p data-testid="posts">{data?.join(', ') ?? 'No posts'}</p>
      <button onClick={() => void addPost(`post ${(data?.length ?? 0) + 1}`)}>Add post</button>
    </section>
  );
}

const useNotes = (): Notes => useSelector((state: { notes: Notes }) => state.notes);

function PostsOnNotesPage(): ReactNode {
  return useNotes().page === 'notes' && <Posts />;
}

export function create(): Notebook {
  const store = configureStore({
    reducer: { notes: slice.reducer, api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
  });
  const { actions } = slice;
  return {
    useNotes,
    open: (page) => store.dispatch(actions.open(page)),
    addNote: (text) => store.dispatch(actions.addNote(text)),
    countView: () => store.dispatch(actions.countView()),
    tick: () => store.dispatch(actions.tick()),
    checkMail: () => void store.dispatch(checkMail()),
    Root: ({ children }) => (
      <Provider store={store}>
        {children}
        <PostsOnNotesPage />
      </Provider>
    ),
  };
}
