// An app that does one of each thing that the page's timeline lists.
import { applyMiddleware, legacy_createStore, type StoreEnhancer } from '@reduxjs/toolkit';
import axios from 'axios';
import { Component, lazy, Suspense, useEffect, useState, type FormEvent, type ReactNode } from 'react';
import createSagaMiddleware from 'redux-saga';
import { call, put, takeEvery } from 'redux-saga/effects';
import { expose, getJson, type Case } from '../case';

export const everything: Case = ({ store, base }) => {
  const app = store({ word: '' });
  const write = (word: string): void => {
    app.set({ word }, word);
  };
  const socket = new WebSocket(`ws://${location.host}/api/socket`);
  socket.onmessage = ({ data }: MessageEvent<string>) => write(`heard ${data}`);
  expose({ write, socket });

  class Greeter extends Component {
    override componentDidMount(): void {
      write('mounted');
    }

    override render(): ReactNode {
      return null;
    }
  }

  function Details(): ReactNode {
    useEffect(() => write('route loaded'), []);
    return <p>Details</p>;
  }

  const LazyDetails = lazy(() => import('../late-module').then(() => ({ default: Details })));

  function signIn(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(event.currentTarget));
    event.currentTarget.reset();
    const body = JSON.stringify({ who: fields.name, word: fields.word });
    void getJson('sign-in?access_token=tok-123', {
      method: 'POST',
      body,
      headers: { Authorization: 'Bearer abc-456' },
    });
  }

  const actions: Record<string, () => unknown> = {
    Fetch: () => getJson<string>('rows/1').then((row) => write(`fetched ${row}`)),
    Axios: () => axios.get<string>('/api/rows/2').then(({ data }) => write(`got ${data}`)),
    Show: () => document.querySelector('[type=password]')?.setAttribute('type', 'text'),
    Abort: () => fetch('/api/rows/3', { signal: AbortSignal.abort() }).catch(() => {}),
    Later: () => setTimeout(() => write('after a timer'), 20),
    Tick() {
      const clock = setInterval(() => (clearInterval(clock), write('tick')), 20);
    },
    Send: () => socket.send('hello'),
    Throw() {
      setTimeout(() => {
        throw new RangeError('thrown');
      });
    },
    Reject: () => void Promise.reject(new Error('rejected')),
    Log: () => (console.error('%s failed', 'Saving', { id: 1 }), console.log('just so')),
  };

  function App(): ReactNode {
    const [shown, setShown] = useState('');
    return (
      <main>
        {Object.entries(actions).map(([name, run]) => (
          <button key={name} onClick={() => void run()}>
            {name}
          </button>
        ))}
        <button onClick={() => setShown('greeter')}>Greet</button>
        <a
          href={`${base}/details`}
          onClick={(event) => {
            event.preventDefault();
            history.pushState(null, '', event.currentTarget.href);
            setShown('details');
          }}
        >
          Details
        </a>
        <form aria-label="Sign in" onSubmit={signIn}>
          <input name="name" aria-label="Name" />
          <input name="word" aria-label="Word" type="password" />
          <label>
            <input type="checkbox" /> Remember me
          </label>
          <select aria-label="Plan">
            <option>Free</option>
            <option>Paid</option>
          </select>
          <button>Enter</button>
        </form>
        {shown === 'greeter' && <Greeter />}
        <Suspense>{shown === 'details' && <LazyDetails />}</Suspense>
      </main>
    );
  }
  return <App />;
};

export const sagas: Case = () => {
  const middleware = createSagaMiddleware();
  const compose = Reflect.get(window, '__REDUX_DEVTOOLS_EXTENSION_COMPOSE__') as (one: StoreEnhancer) => StoreEnhancer;
  const store = legacy_createStore((_: string = '', { type }) => type, compose(applyMiddleware(middleware)));
  middleware.run(function* () {
    yield takeEvery('signIn', function* () {
      yield call(getJson, 'user');
      yield put({ type: 'signedIn' });
    });
    yield takeEvery('signedIn', function* () {
      yield put({ type: 'greeted' });
    });
  });
  return <button onClick={() => store.dispatch({ type: 'signIn' })}>Sign in</button>;
};
