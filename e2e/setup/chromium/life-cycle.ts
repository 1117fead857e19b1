import type { Page } from '@playwright/test';
import { waitFor } from '../wait-for';

/** Stops the extension's service worker, as Chrome does when it is idle, and waits until it has stopped. */
export async function stopServiceWorker(app: Page): Promise<void> {
  const session = await app.context().newCDPSession(app);
  const statuses: string[] = [];
  session.on('ServiceWorker.workerVersionUpdated', ({ versions }) => {
    const ours = versions.filter(({ scriptURL }) => scriptURL.endsWith('/service-worker-loader.js'));
    statuses.push(...ours.map(({ runningStatus }) => runningStatus));
  });
  await session.send('ServiceWorker.enable');
  await waitFor('the service worker to run', () => statuses.includes('running'));
  statuses.length = 0;
  await session.send('ServiceWorker.stopAllWorkers');
  // A reconnecting port may start it again at once, so this looks at every status and not only the last.
  await waitFor('the service worker to stop', () => statuses.includes('stopped'));
  await session.detach();
}

/** Presses Back, and throws unless the page returns from the back/forward cache. */
export async function goBackFromCache(app: Page): Promise<void> {
  const session = await app.context().newCDPSession(app);
  let navigation: string | undefined;
  session.on('Page.frameNavigated', ({ frame, type }) => {
    if (!frame.parentId) navigation = type;
  });
  await session.send('Page.enable');
  // A restored page fires no load event.
  await app.goBack({ waitUntil: 'commit' });
  await waitFor('the previous page', () => navigation);
  await session.detach();
  if (navigation !== 'BackForwardCacheRestore')
    throw new Error('The page was loaded anew, not from the back/forward cache');
}
