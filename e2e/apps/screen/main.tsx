// A page with one of each thing that a recording of the screen must get right.
import createEmotion from '@emotion/css/create-instance';
import { Store, useStore } from 'mcrel';
import { connectDevtools } from 'mcrel/bridge';
import { createElement, useEffect, useRef, useState, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter, Link, Route, Routes } from 'react-router';
import './badge';
import photo from './photo.png';
import './screen.css';

const query = new URLSearchParams(location.search);
// As in production, its rules are only in the object model.
const emotion = createEmotion({ key: 'css', speedy: true });
const store = new Store({
  count: 0,
  text: '',
  token: '',
  colour: '',
  hasBadge: false,
  isBroken: false,
  marks: 0,
  rows: Array.from({ length: Number(query.get('rows') ?? 40) }, (_, id) => id),
});
connectDevtools(store, { name: 'app', redact: ['token'], maxBytes: Number(query.get('maxBytes')) || undefined });
Object.assign(window, { store });

type State = ReturnType<typeof store.getState>;

const ACTIONS: Record<string, (state: State) => Partial<State>> = {
  Add: ({ count }) => ({ count: count + 1 }),
  Clear: () => ({ text: '' }),
  Paint: ({ colour }) => ({ colour: colour === 'tomato' ? 'teal' : 'tomato' }),
  Badge: ({ hasBadge }) => ({ hasBadge: !hasBadge }),
  Reverse: ({ rows }) => ({ rows: rows.toReversed() }),
  Drop: ({ rows }) => ({ rows: rows.slice(1) }),
  Break: () => ({ isBroken: true }),
};

function Dialog(): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [isOpen, setOpen] = useState(false);
  useEffect(() => (isOpen ? dialog.current!.showModal() : dialog.current!.close()), [isOpen]);
  return (
    <>
      <button onClick={() => setOpen(true)}>Open</button>
      <dialog ref={dialog}>
        Are you sure? <button onClick={() => setOpen(false)}>Cancel</button>
      </dialog>
    </>
  );
}

function Home(): ReactNode {
  const { count, text, colour, hasBadge, rows } = useStore(store, (state) => state);
  // Moving the app would make it send this.
  useEffect(() => void fetch(`/screen/?count=${count}`), [count]);
  return (
    <>
      <h1 className={colour && emotion.css({ padding: 30, background: colour })}>
        Count <output>{count}</output>
      </h1>
      <input aria-label="Text" value={text} onChange={({ target }) => store.setState({ text: target.value }, 'Type')} />
      <input aria-label="Note" />
      <img src={photo} alt="" />
      {hasBadge && createElement('shadow-badge', { text: `In the shadow ${count}` })}
      <ul className="rows">
        {rows.map((id) => (
          <li key={id}>Row {id}</li>
        ))}
      </ul>
    </>
  );
}

function Account(): ReactNode {
  const token = useStore(store, (state) => state.token);
  const [password, setPassword] = useState('');
  const [isShown, setShown] = useState(false);
  return (
    <>
      <input
        aria-label="Password"
        type={isShown ? 'text' : 'password'}
        value={password}
        onChange={({ target }) => setPassword(target.value)}
      />
      <button onClick={() => setShown(true)}>Reveal</button>
      {isShown && <p>You typed {password}</p>}
      <input aria-label="Token" value={token} onChange={({ target }) => store.setState({ token: target.value })} />
      <a href={`/use?with=${token}`} title={token}>
        Token {token}
      </a>
      <div data-mcrel-mask>
        Balance {localStorage.getItem('balance')}
        {createElement('shadow-badge', { text: `${localStorage.getItem('balance')} ${isShown}` })}
      </div>
      <canvas width={220} height={60} />
      <iframe title="Other site" src={`//localhost:${location.port}/blank/`} />
    </>
  );
}

function App(): ReactNode {
  if (useStore(store, (state) => state.isBroken)) throw new Error('Broken');
  return (
    <BrowserRouter basename="/screen">
      <nav>
        <Link to="/">Home</Link> <Link to="/about">About</Link> <Link to="/account">Account</Link> <Dialog />
        {Object.entries(ACTIONS).map(([name, update]) => (
          <button key={name} onClick={() => store.setState(update(store.getState()), name)}>
            {name}
          </button>
        ))}
      </nav>
      <main>
        <Routes>
          <Route path="/" element={<Home />} />
          <Route path="/about" element={<h1 style={{ padding: 80, background: '#36c' }}>About us</h1>} />
          <Route path="/account" element={<Account />} />
        </Routes>
      </main>
    </BrowserRouter>
  );
}

createRoot(document.getElementById('app')!).render(<App />);
