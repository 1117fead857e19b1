import { QueryClient } from '@tanstack/react-query';
import { connectDevtools } from 'mcrel/bridge';
import { createRow, toggleRow, type Row } from './rows';

export type UpdateQuery = (isConnected: boolean, times: number, spacingMs: number) => Promise<number>;

const ROWS_IN_A_QUERY = 10;

function filledClient(queries: number): QueryClient {
  const client = new QueryClient();
  for (let page = 0; page < queries; page++) {
    const rows = Array.from({ length: ROWS_IN_A_QUERY }, (_, id) => createRow(id));
    client.setQueryData(['rows', page], rows);
  }
  return client;
}

/** Gives a function that updates one query at a time, and returns the milliseconds spent inside the calls. */
export function prepareQueryCache(queries: number, onEntry: () => void): UpdateQuery {
  const [bare, connected] = [filledClient(queries), filledClient(queries)];
  connectDevtools(connected, { enabled: true });
  let count = 0;
  return async (isConnected, times, spacingMs) => {
    let inCalls = 0;
    for (let done = 0; done < times; done++, count++) {
      const start = performance.now();
      (isConnected ? connected : bare).setQueryData<Row[]>(['rows', (count * 7919) % queries], (rows) =>
        toggleRow(rows!, count % ROWS_IN_A_QUERY),
      );
      inCalls += performance.now() - start;
      if (isConnected) onEntry();
      if (spacingMs > 0) await new Promise((resolve) => setTimeout(resolve, spacingMs));
    }
    return inCalls;
  };
}
