import debounce from 'lodash.debounce';
import { Component, Fragment, StrictMode, useEffect, useReducer, useRef, useState, type ReactNode } from 'react';
import { BrowserRouter, useLocation, useNavigate } from 'react-router';
import { createStore, type AnyStore, type Library } from '../travel/stores';

export interface Design {
  readonly libraries: readonly [Library, Library];
  /** Those that e2e/tests/twin.spec.ts lists. */
  readonly features: readonly string[];
}

export interface App {
  readonly element: ReactNode;
  readonly stores: readonly Pick<AnyStore<object>, 'get'>[];
}

class Boundary extends Component<{ children: ReactNode }, { error: unknown }> {
  override state = { error: null };
  static getDerivedStateFromError = (error: unknown): object => ({ error });
  override render(): ReactNode {
    return this.state.error ? 'Sorry' : this.props.children;
  }
}

const load = async (path: string, init?: RequestInit): Promise<string> =>
  (await fetch(path, init)).json() as Promise<string>;
const send = (method: string, path: string, body: string): void => void fetch(path, { method, body }).catch(() => {});

/** Keeps what is typed and counted in its own state and in a field. */
function Drawer(): ReactNode {
  const [text, setText] = useState('');
  const [clicks, count] = useReducer((total: number) => total + 1, 0);
  const [hint, setHint] = useState('no hint');
  useEffect(() => void load('/hint').then(setHint, () => {}), []);
  return (
    <p>
      <input name="controlled" value={text} onChange={({ target }) => setText(target.value)} />
      <input name="uncontrolled" />
      <button name="count" onClick={count}>{`${text} ${clicks} ${hint}`}</button>
    </p>
  );
}

export function createApp({ libraries, features }: Design, isConnected: boolean): App {
  const has = (feature: string): boolean => features.includes(feature);
  const lists = {
    appended: [] as string[],
    ignoring: [] as string[],
    aborting: [] as string[],
    loaded: [] as string[],
    heard: [] as string[],
  };
  const data = createStore(
    libraries[0],
    { doc: 0, ids: [] as number[], status: 'idle', ticks: 0, ...lists },
    isConnected ? 'data' : undefined,
  );
  const ui = createStore(
    libraries[1],
    { page: 1, titles: [] as string[], views: 0, isIn: true, isLive: true, hasToast: false },
    isConnected ? 'ui' : undefined,
  );
  const append = (list: keyof typeof lists, row: string): void =>
    data.update((state) => ({ [list]: [...state[list], row] }), list);
  const saveLater = debounce((doc: number) => send('POST', '/lodash', `${doc}`), 200);

  if (has('saves to storage')) {
    let [timer, saved] = [0, 0];
    data.subscribe(() => {
      if (saved === data.get().doc) return;
      saved = data.get().doc;
      clearTimeout(timer);
      timer = window.setTimeout(() => localStorage.setItem('doc', `${data.get().doc}`), 300);
    });
  }

  function Saver(): ReactNode {
    const doc = data.use((state) => state.doc);
    useEffect(() => {
      if (has('saves at once')) send('POST', '/now', `${doc}`);
    }, [doc]);
    useEffect(() => {
      if (has('saves with lodash')) saveLater(doc);
    }, [doc]);
    useEffect(() => {
      if (!has('saves after a timer')) return undefined;
      const timer = setTimeout(() => send('POST', '/timer', `${doc}`), 250);
      return () => clearTimeout(timer);
    }, [doc]);
    return null;
  }

  function Loader(): ReactNode {
    const page = ui.use((state) => state.page);
    const status = data.use((state) => state.status);
    useEffect(
      () =>
        void (
          has('appends rows') &&
          load(`/rows/${page}`).then(
            (row) => append('appended', row),
            () => {},
          )
        ),
      [page],
    );
    useEffect(() => {
      let isStale = !has('ignores stale rows');
      load(`/ignoring/${page}`).then(
        (row) => isStale || append('ignoring', row),
        () => {},
      );
      return () => void (isStale = true);
    }, [page]);
    useEffect(() => {
      const controller = new AbortController();
      if (has('aborts stale rows'))
        load(`/aborting/${page}`, { signal: controller.signal }).then(
          (row) => append('aborting', row),
          () => {},
        );
      return () => controller.abort();
    }, [page]);
    useEffect(() => {
      if (status !== 'idle' || !has('loads when idle')) return;
      data.set({ status: 'loading' });
      load('/first').then(
        (row) => data.set({ status: 'done', loaded: [row] }),
        () => data.set({ status: 'failed' }),
      );
    }, [status]);
    return null;
  }

  function Live(): ReactNode {
    const socket = useRef<WebSocket>(undefined);
    const [last, setLast] = useState('');
    useEffect(() => {
      if (!has('ticks')) return undefined;
      const timer = setInterval(() => data.update(({ ticks }) => ({ ticks: ticks + 1 }), 'tick'), 170);
      return () => clearInterval(timer);
    }, []);
    useEffect(() => {
      if (!has('listens')) return undefined;
      const opened = (socket.current = new WebSocket('ws://server/'));
      opened.addEventListener('open', () => opened.send('subscribe'));
      opened.addEventListener(
        'message',
        ({ data: text }: MessageEvent<string>) => (append('heard', text), setLast(text)),
      );
      return () => opened.close();
    }, []);
    return (
      <button name="say" onClick={() => socket.current?.send('hello')}>
        {last}
      </button>
    );
  }

  function Toast(): ReactNode {
    useEffect(() => {
      const timer = setTimeout(() => ui.set({ hasToast: false }), 400);
      return () => clearTimeout(timer);
    }, []);
    return 'Toast';
  }

  /** It throws between the two writes that add an item. */
  function Items(): ReactNode {
    const titles = ui.use((state) => state.titles);
    return data.use((state) => state.ids).map((id) => titles[id]!.toUpperCase());
  }

  function Page(): ReactNode {
    const { pathname } = useLocation();
    const navigate = useNavigate();
    const { isIn, isLive, hasToast } = ui.use((state) => state);
    const [isOpen, setOpen] = useState(false);
    const isBarred = has('has a guard') && !isIn && pathname === '/private';
    useEffect(() => void (isBarred && navigate('/', { replace: true })), [isBarred, navigate]);
    useEffect(() => {
      if (!has('counts views')) return;
      ui.update(({ views }) => ({ views: views + 1 }), 'view');
      send('POST', '/views', pathname);
    }, [pathname]);
    const actions = {
      edit: () => data.update(({ doc, loaded }) => ({ doc: doc + 1, loaded: [...loaded, 'edited'] }), 'edit'),
      next: () => ui.update(({ page }) => ({ page: page + 1 }), 'next'),
      add() {
        data.update(({ ids }) => ({ ids: [...ids, ids.length] }), 'add id');
        ui.update(({ titles }) => ({ titles: [...titles, 'title'] }), 'add title');
      },
      route: () => void navigate(pathname === '/' ? '/private' : '/'),
      sign: () => ui.set({ isIn: !isIn }),
      live: () => ui.set({ isLive: !isLive }),
      toast: () => ui.set({ hasToast: has('has a toast') }),
      drawer: () => setOpen(!isOpen),
      like: () => send('POST', '/likes', pathname),
    };
    return (
      <>
        {Object.entries(actions).map(([name, action]) => (
          <button key={name} name={name} onClick={action} />
        ))}
        {pathname}
        {isOpen && <Drawer key={pathname} />}
        {isLive && <Live />}
        {hasToast && <Toast />}
        <Items />
        <Saver />
        <Loader />
      </>
    );
  }

  const Mode = has('is strict') ? StrictMode : Fragment;
  const Guard = has('has a boundary') ? Boundary : Fragment;
  const element = (
    <Mode>
      <BrowserRouter basename="/twin">
        <Guard>
          <Page />
        </Guard>
      </BrowserRouter>
    </Mode>
  );
  return { element, stores: [data, ui] };
}
