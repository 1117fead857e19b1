import { QueryClient, QueryClientProvider, useIsFetching, useMutation, useQuery } from '@tanstack/react-query';
import { connectDevtools } from 'mcrel/bridge';
import type { ReactNode } from 'react';
import { create as createHook } from 'zustand';
import { devtools } from 'zustand/middleware';
import { fetchMessage, firstNotes, type Notebook, type Notes } from '../notebook';

/** What the server holds, and how often it was asked for the posts. */
const server = { posts: ['first post'], inbox: [] as string[], postRequests: 0 };

async function fetchPosts({ signal }: { signal: AbortSignal }): Promise<string[]> {
  server.postRequests++;
  await fetchMessage();
  signal.throwIfAborted();
  return [...server.posts];
}

async function savePost(text: string): Promise<void> {
  await fetchMessage();
  if (server.posts.includes(text)) throw new Error(`"${text}" is taken`);
  server.posts.push(text);
}

/** Its query is stale at once, and evicted soon after it unmounts. */
function Posts({ client }: { client: QueryClient }): ReactNode {
  const { data } = useQuery({ queryKey: ['posts', { page: 1 }], queryFn: fetchPosts, gcTime: 50 });
  const { mutate } = useMutation({
    mutationKey: ['addPost'],
    mutationFn: savePost,
    onSuccess: () => client.invalidateQueries({ queryKey: ['posts'] }),
  });
  return (
    <section>
      <p data-testid="posts">{data?.join(', ') ?? 'No posts'}</p>
      <button onClick={() => mutate(`post ${(data?.length ?? 0) + 1}`)}>Add post</button>
      <button onClick={() => mutate('first post')}>Repeat a post</button>
    </section>
  );
}

/** Each field is a query. With `&with=zustand`, the page is in a zustand store instead. */
export function create(query: URLSearchParams): Notebook {
  const client = new QueryClient();
  const first = firstNotes();
  for (const [name, data] of Object.entries(first)) client.setQueryData([name], data);
  const disconnect = connectDevtools(client, { name: 'notes' });
  Object.assign(window, { client, server });
  const usePage =
    query.get('with') === 'zustand'
      ? createHook<{ page: string }>()(devtools(() => ({ page: 'home' }), { name: 'view' }))
      : undefined;

  const update = <Name extends keyof Notes>(name: Name, change: (old: Notes[Name]) => Notes[Name]): void =>
    void client.setQueryData<Notes[Name]>([name], (old) => change(old!));
  const useField = <Name extends keyof Notes>(name: Name): Notes[Name] =>
    useQuery<Notes[Name]>({ queryKey: [name], queryFn: () => first[name], enabled: false }).data!;
  const useCurrentPage = usePage ? () => usePage((state) => state.page) : () => useField('page');

  function PostsOnNotesPage(): ReactNode {
    return useCurrentPage() === 'notes' && <Posts client={client} />;
  }

  return {
    disconnect,
    useNotes: function useNotes() {
      return {
        page: useCurrentPage(),
        notes: useField('notes'),
        views: useField('views'),
        ticks: useField('ticks'),
        loading: useIsFetching({ queryKey: ['inbox'] }) > 0,
        inbox: useField('inbox'),
        rows: useField('rows'),
      };
    },
    open: (page) => (usePage ? usePage.setState({ page }, false, 'open') : update('page', () => page)),
    addNote: (text) => update('notes', (notes) => [...notes, text]),
    countView: () => update('views', (views) => views + 1),
    tick: () => update('ticks', (ticks) => ticks + 1),
    checkMail() {
      const queryFn = async (): Promise<string[]> => (server.inbox = [...server.inbox, await fetchMessage()]);
      void client.prefetchQuery({ queryKey: ['inbox'], queryFn, staleTime: 0 });
    },
    Root: ({ children }) => (
      <QueryClientProvider client={client}>
        {children}
        <PostsOnNotesPage />
      </QueryClientProvider>
    ),
  };
}
