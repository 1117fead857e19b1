import axios from 'axios';
import debounce from 'lodash.debounce';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { getJson, type Case } from '../case';

const DEBOUNCE_MS = 100;

const put = (path: string, doc: string): void => void fetch(`/api/${path}`, { method: 'PUT', body: doc });
const putLater = debounce(put, DEBOUNCE_MS);

/** Saves the document in each usual way. */
export const save: Case = ({ store: create }) => {
  const store = create({ doc: 'first' });
  function App(): ReactNode {
    const doc = store.use((state) => state.doc);
    useEffect(() => put('now', doc), [doc]);
    useEffect(() => void axios.put('/api/axios', doc), [doc]);
    useEffect(() => putLater('lodash', doc), [doc]);
    useEffect(() => {
      const timer = setTimeout(() => put('timer', doc), DEBOUNCE_MS);
      return () => clearTimeout(timer);
    }, [doc]);
    return <h1>{doc}</h1>;
  }
  return <App />;
};

/** Saves from the handler, so the past's typing clears the present's timer. */
export const typing: Case = ({ store: create }) => {
  const store = create({ doc: '' });
  let timer: ReturnType<typeof setTimeout> | undefined;
  function type(doc: string): void {
    store.set({ doc });
    clearTimeout(timer);
    timer = setTimeout(() => put('doc', doc), 1_500);
  }
  function App(): ReactNode {
    return (
      <input
        aria-label="Document"
        value={store.use((state) => state.doc)}
        onChange={({ target }) => type(target.value)}
      />
    );
  }
  return <App />;
};

/** Appends each page's rows: to the store in three ways, and to the component's own state. */
export const pages: Case = ({ store: create }) => {
  const store = create({ page: 1, plain: [] as string[], ignoring: [] as string[], aborting: [] as string[] });
  const append = (list: 'plain' | 'ignoring' | 'aborting', row: string): void =>
    store.update((state) => ({ [list]: [...state[list], row] }), list);
  function App(): ReactNode {
    const state = store.use((whole) => whole);
    const { page } = state;
    const [own, setOwn] = useState<string[]>([]);
    useEffect(() => void getJson<string>(`rows/plain/${page}`).then((row) => append('plain', row)), [page]);
    useEffect(() => void getJson<string>(`rows/own/${page}`).then((row) => setOwn((rows) => [...rows, row])), [page]);
    useEffect(() => {
      let isStale = false;
      void getJson<string>(`rows/ignoring/${page}`).then((row) => isStale || append('ignoring', row));
      return () => void (isStale = true);
    }, [page]);
    useEffect(() => {
      const controller = new AbortController();
      getJson<string>(`rows/aborting/${page}`, controller).then(
        (row) => append('aborting', row),
        () => {},
      );
      return () => controller.abort();
    }, [page]);
    return <h1>{JSON.stringify({ ...state, own })}</h1>;
  }
  return <App />;
};

export const idle: Case = ({ store: create }) => {
  const store = create({ status: 'idle', list: [] as string[] });
  function App(): ReactNode {
    const { status, list } = store.use((state) => state);
    useEffect(() => {
      if (status !== 'idle') return;
      store.set({ status: 'loading' });
      void getJson<string>('rows/loaded').then((row) => store.set({ status: 'done', list: [row] }));
    }, [status]);
    return <h1>{`${status}: ${list.join()}`}</h1>;
  }
  return <App />;
};

/** A component that a jump unmounts has a clock and a socket. */
export const live: Case = ({ store: create }) => {
  const store = create({ isOn: false, ticks: 0, heard: [] as string[] });
  function Live(): ReactNode {
    const [own, setOwn] = useState<string[]>([]);
    const socket = useRef<WebSocket>(undefined);
    useEffect(() => {
      const timer = setInterval(() => store.update(({ ticks }) => ({ ticks: ticks + 1 }), 'tick'), 20);
      return () => clearInterval(timer);
    }, []);
    useEffect(() => {
      const opened = (socket.current = new WebSocket(`ws://${location.host}/api/socket`));
      opened.onopen = (): void => opened.send('subscribe');
      opened.onmessage = ({ data }: MessageEvent<string>): void => {
        store.update(({ heard }) => ({ heard: [...heard, data] }), 'hear');
        setOwn((earlier) => [...earlier, data]);
      };
      return () => {
        opened.onmessage = null;
        opened.close();
      };
    }, []);
    return (
      <>
        <h1>Own: {own.join()}</h1>
        <button onClick={() => socket.current!.send('hello')}>Say hello</button>
      </>
    );
  }
  function App(): ReactNode {
    return store.use((state) => state.isOn) ? <Live /> : <h1>Off</h1>;
  }
  return <App />;
};

/** Only a store. Tests script the rest. */
export const bare: Case = ({ store: create }) => {
  create({ n: 0, log: [] });
  return <h1>Bare</h1>;
};
