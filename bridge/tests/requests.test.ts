import { QueryClient, QueryObserver } from '@tanstack/react-query';
import { expect, test } from 'vitest';
import { fromQueryClient } from '../app/adapters/tanstack-query/adapter';
import { requestsOf } from '../inspector/queries/requests';
import { stubWindow, wire } from './wire';

stubWindow();

/** A cache whose one query is being fetched again. */
function refetching() {
  const client = new QueryClient();
  const line = wire(undefined, {}, fromQueryClient(client as any));
  const replies: ((data: number) => void)[] = [];
  client.setQueryData(['a'], 0);
  const queryFn = () => new Promise((resolve) => replies.push(resolve));
  const observer = new QueryObserver(client, { queryKey: ['a'], queryFn });
  observer.subscribe(() => {});
  line.settle();
  const statuses = () => (line.settle(), requestsOf([line.watched]).map(({ status }) => status));
  return { client, line, observer, replies, statuses };
}

test('a refetch that cancels another is a request of its own', async () => {
  const { client, replies, statuses } = refetching();
  const done = client.invalidateQueries();
  replies[1]!(1);
  await done;
  expect(statuses()).toEqual(['aborted', 'done']);
});

test('a request that may have ended while recording was paused is not called pending', async () => {
  const { line, observer, replies, statuses } = refetching();
  await line.request({ name: 'toggle', toggle: 'paused', on: true });
  const done = observer.refetch({ cancelRefetch: false });
  replies[0]!(1);
  await done;
  await line.request({ name: 'toggle', toggle: 'paused', on: false });
  expect(statuses()).toEqual(['unknown']);
});

test('a query or a mutation that rejects with no reason has failed', async () => {
  const client = new QueryClient();
  const line = wire(undefined, {}, fromQueryClient(client as any));
  const reject = () => Promise.reject();
  await client.prefetchQuery({ queryKey: ['a'], queryFn: reject });
  await client
    .getMutationCache()
    .build(client, { mutationFn: reject })
    .execute(1)
    .catch(() => {});
  line.settle();
  expect(requestsOf([line.watched]).map(({ status }) => status)).toEqual(['failed', 'failed']);
});

test('a secret in a query key stays in the page, once both of its places are redacted', () => {
  const client = new QueryClient();
  const line = wire(undefined, { redact: ['queries.*.queryKey', 'queries.*.key'] }, fromQueryClient(client as any));
  line.settle();
  void client.prefetchQuery({ queryKey: ['me', 'secret-token'], queryFn: () => 1 });
  line.settle();
  expect([requestsOf([line.watched]).length, line.posted.join().includes('secret-token')]).toEqual([1, false]);
});
