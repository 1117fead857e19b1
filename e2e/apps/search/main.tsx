// An app with a late reply and a wasteful component. `?library=` picks its store.
import { StrictMode, useEffect, version, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import type { Model } from './model';

const libraries: Record<string, () => Promise<{ create(): Model }>> = {
  mcrel: () => import('./stores/mcrel'),
  'redux-toolkit': () => import('./stores/redux-toolkit'),
  zustand: () => import('./stores/zustand'),
};

const model = (await libraries[new URLSearchParams(location.search).get('library') ?? 'mcrel']!()).create();
Object.assign(window, { model, reactVersion: version });

function Unit({ unit }: { unit: string }): ReactNode {
  return <em style={{ color: 'gray' }}>{unit}</em>;
}

function Footer(): ReactNode {
  const { unit } = model.useSettings();
  return (
    <p>
      Counted in <Unit unit={unit} /> <button onClick={() => model.setLimit(0)}>No limit</button>
    </p>
  );
}

function Clock(): ReactNode {
  return <time>{model.useSelected(({ ticks }) => ticks)}</time>;
}

function Word({ word }: { word: string }): ReactNode {
  return <li>{word}</li>;
}

function Results(): ReactNode {
  const results = model.useSelected((state) => state.results);
  useEffect(() => {
    if (results.length > 0) model.see(results.length);
  }, [results]);
  return (
    <ul>
      {results.map((word) => (
        <Word key={word} word={word} />
      ))}
    </ul>
  );
}

const { Provider = StrictMode } = model;

createRoot(document.getElementById('app')!).render(
  <Provider>
    <label>
      Find a word <input onChange={({ target }) => model.search(target.value)} />
    </label>
    <Clock />
    <Results />
    <Footer />
  </Provider>,
);
