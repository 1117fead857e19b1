// One app on each state library, chosen by `?library=`. It has an effect that writes, a fetch on mount and, with
// `&timer`, a timer. Only the Mcrel version knows of Mcrel.
import { Fragment, StrictMode, useEffect, useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { fakeClockIfAsked } from '../fake-clock';
import type { Notebook } from './notebook';

const TICK_MS = 100;

await fakeClockIfAsked();

const query = new URLSearchParams(location.search);
const libraries = import.meta.glob<{ create(query: URLSearchParams): Notebook | Promise<Notebook> }>('./stores/*');
const load = Object.entries(libraries).find(([path]) => path.includes(`/${query.get('library')}.`))![1];
const notebook = await (await load()).create(query);
const { useNotes, open, addNote, countView, tick, checkMail, Root = Fragment } = notebook;

/** Kept outside the store, to compare it with. */
const clock = { ticks: 0, timer: 0 };
Object.assign(window, { notebook, clock, renderNow });

/** Writes in a later render than the one that the store causes. */
function PageViews({ page }: { page: string }): ReactNode {
  const [seen, setSeen] = useState(page);
  const counted = useRef(page);
  // oxlint-disable-next-line react/set-state-in-effect -- apps do this, and the debugger must cope
  useEffect(() => setSeen(page), [page]);
  useEffect(() => {
    if (counted.current !== seen) countView();
    counted.current = seen;
  }, [seen]);
  return null;
}

function App(): ReactNode {
  const { page, notes, views, ticks, loading, inbox, rows } = useNotes();
  const hasMounted = useRef(false);
  useEffect(() => {
    if (!hasMounted.current) checkMail();
    hasMounted.current = true;
  }, []);
  useEffect(() => {
    if (!query.has('timer')) return undefined;
    clock.timer = window.setInterval(() => (clock.ticks++, tick()), TICK_MS);
    return () => clearInterval(clock.timer);
  }, []);
  return (
    <main>
      <h1>{JSON.stringify({ page, notes, views, ticks, loading, inbox, rows: rows.length })}</h1>
      <button onClick={() => open('notes')}>Open notes</button>
      <button onClick={() => addNote(`note ${notes.length + 1}`)}>Add note</button>
      <button onClick={checkMail}>Check mail</button>
      <PageViews page={page} />
    </main>
  );
}

const root = createRoot(document.getElementById('app')!);

function renderNow(): void {
  flushSync(() =>
    root.render(
      <StrictMode>
        <Root>
          <App />
        </Root>
      </StrictMode>,
    ),
  );
}

renderNow();
