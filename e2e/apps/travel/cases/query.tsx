import { QueryClient, QueryClientProvider, useMutation, useQuery } from '@tanstack/react-query';
import { connectDevtools } from 'mcrel/bridge';
import type { ReactNode } from 'react';
import { expose, getJson, type Case } from '../case';

export const query: Case = ({ store: create }) => {
  const store = create({ page: 1 });
  const client = new QueryClient();
  connectDevtools(client, { enabled: true });
  expose({ client });
  function Rows(): ReactNode {
    const page = store.use((state) => state.page);
    const { isLoading, data, refetch } = useQuery({
      queryKey: ['rows', page],
      queryFn: ({ signal }) => getJson<string>(`rows/${page}`, { signal }),
    });
    const { status, mutate } = useMutation({ mutationFn: () => getJson('like', { method: 'POST' }), retry: 3 });
    if (isLoading) return <h1>Loading</h1>;
    return (
      <>
        <h1>{`${data!.toUpperCase()}, ${status}`}</h1>
        <button onClick={() => void refetch()}>Refetch</button>
        <button onClick={() => mutate()}>Like</button>
      </>
    );
  }
  return (
    <QueryClientProvider client={client}>
      <Rows />
    </QueryClientProvider>
  );
};
