import { fromSwr } from 'mcrel/adapters/swr';
import { connectDevtools } from 'mcrel/bridge';
import type { ReactNode } from 'react';
import useSWR from 'swr';
import { getJson, type Case } from '../case';

export const swr: Case = ({ store: create }) => {
  const store = create({ page: 1 });
  connectDevtools(fromSwr(), { name: 'cache', enabled: true });
  function Page({ id }: { id: number }): ReactNode {
    const options = { dedupingInterval: 0, revalidateOnFocus: false };
    const { data, error, isValidating, mutate } = useSWR<string, Error>(
      `rows/${id}`,
      (key: string) => getJson<string>(key),
      options,
    );
    return (
      <>
        <h1>{`${error?.message ?? data ?? 'nothing'}${isValidating ? '…' : ''}`}</h1>
        <button onClick={() => void mutate('edited', { revalidate: false })}>Edit</button>
        <button onClick={() => void mutate()}>Refetch</button>
      </>
    );
  }
  function Pages(): ReactNode {
    const page = store.use((state) => state.page);
    return <Page key={page} id={page} />;
  }
  return <Pages />;
};
