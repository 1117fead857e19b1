// Other code that wraps the browser's functions. A test loads each before or after the first store.
import { connectDevtools } from 'mcrel/bridge';
import { Store } from 'mcrel/vanilla';
import { expose, type Case } from '../case';

export const neighbours: Case = () => {
  expose({
    connectDevtools,
    Store,
    load: {
      zone: () => import('../zone'),
      fakeTimers: () => import('@sinonjs/fake-timers'),
      msw: async () => ({ ...(await import('msw')), ...(await import('msw/browser')) }),
      socketIo: () => import('socket.io-client'),
    },
  });
  return <h1>Neighbours</h1>;
};
