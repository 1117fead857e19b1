import * as tanstack from '@tanstack/react-router';
import { useEffect, useState, type ReactNode } from 'react';
import * as router from 'react-router';
import { getJson, type Case } from '../case';
import type { AnyStore } from '../stores';

type Go = (to: string, options?: { replace: boolean }) => unknown;

const PATHS = ['/', '/sign-in', '/orders', '/orders/7'];

/** The same pages on any router. All but the first two are for those who have signed in. */
function Page({ store, path, go }: { store: AnyStore<{ user: string | null }>; path: string; go: Go }): ReactNode {
  const user = store.use((state) => state.user);
  const [note, setNote] = useState('');
  const isBarred = !user && path.startsWith('/orders');
  useEffect(() => {
    if (isBarred) go('/sign-in', { replace: true });
  }, [isBarred, go]);
  return (
    <>
      <h1>Page {path}</h1>
      <input aria-label="Note" value={note} onChange={({ target }) => setNote(target.value)} />
      {PATHS.map((to) => (
        <button key={to} onClick={() => go(to)}>{`Go to ${to}`}</button>
      ))}
    </>
  );
}

export const routers: Case = ({ store: create, variant, base }) => {
  const store = create({ user: null as string | null, n: 0 }) as unknown as AnyStore<{ user: string | null }>;
  const loader = (): Promise<unknown> => getJson('rows/loader');
  if (variant === 'tanstack') {
    const root = tanstack.createRootRoute();
    const routes = PATHS.map((path) =>
      tanstack.createRoute({
        getParentRoute: () => root,
        path,
        loader,
        component: () => <Page store={store} path={path} go={go} />,
      }),
    );
    const made = tanstack.createRouter({ routeTree: root.addChildren(routes), basepath: base });
    const go: Go = (to, options) => made.navigate({ to, ...options });
    return <tanstack.RouterProvider router={made} />;
  }
  function Routed({ path }: { path: string }): ReactNode {
    return <Page store={store} path={path} go={router.useNavigate()} />;
  }
  const routes = PATHS.map((path) => ({ path, element: <Routed key={path} path={path} /> }));
  if (variant === 'data') {
    const loading = routes.map((route) => ({ ...route, loader, hydrateFallbackElement: 'Loading' }));
    return <router.RouterProvider router={router.createBrowserRouter(loading, { basename: base })} />;
  }
  const Routes = (): ReactNode => router.useRoutes(routes);
  return variant === 'hash' ? (
    <router.HashRouter>
      <Routes />
    </router.HashRouter>
  ) : (
    <router.BrowserRouter basename={base}>
      <Routes />
    </router.BrowserRouter>
  );
};
