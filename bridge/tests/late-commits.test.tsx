// @vitest-environment happy-dom
import { defaultScheduler, notifyManager, QueryClient, useQuery } from '@tanstack/react-query';
import { expect, onTestFinished, test, vi } from 'vitest';
import { fromQueryClient } from '../app/adapters/tanstack-query/adapter';
import { supplyReactHook } from '../app/react/hook';
import { wire } from './wire';

supplyReactHook();
const { flushSync } = await import('react-dom');
const { createRoot } = await import('react-dom/client');

test.each([
  { replyMs: 20, lagMs: 10, isLinked: true },
  { replyMs: 95, lagMs: 10, isLinked: true },
  { replyMs: 95, lagMs: 90, isLinked: true },
  { replyMs: 300, lagMs: 10, isLinked: true },
  { replyMs: 20, lagMs: 150, isLinked: false },
])('a reply after $replyMs ms, rendered $lagMs ms later, has renders: $isLinked', async (timing) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  notifyManager.setScheduler((notify) => void setTimeout(notify, timing.lagMs));
  const client = new QueryClient();
  const line = wire(undefined, {}, fromQueryClient(client as any));
  const query = {
    queryKey: ['posts'],
    queryFn: () => new Promise((resolve) => setTimeout(resolve, timing.replyMs, 'first post')),
  };
  const Posts = () => useQuery({ ...query, enabled: false }, client).data;
  const root = createRoot(document.createElement('div'));
  onTestFinished(() => {
    root.unmount();
    line.connection.close();
    notifyManager.setScheduler(defaultScheduler);
    vi.useRealTimers();
  });
  flushSync(() => root.render(<Posts />));
  line.settle();

  void client.prefetchQuery(query);
  await vi.advanceTimersByTimeAsync(timing.replyMs + timing.lagMs);
  line.settle();
  const { log, notes } = line.watched;
  expect(log.at(log.last).label).toContain('success');
  expect(notes.at('renders', log.last)?.components[0].name).toBe(timing.isLinked ? 'Posts' : undefined);
});
