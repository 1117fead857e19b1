import { connectDevtools } from 'mcrel/bridge';
import { createRoot } from 'react-dom/client';
import { Filters } from './components/Filters';
import { NewTodo } from './components/NewTodo';
import { SaveProblem } from './components/SaveProblem';
import { Summary } from './components/Summary';
import { TodoList } from './components/TodoList';
import { UndoBar } from './components/UndoBar';
import { Estimate } from './estimate';
import { Provider, saved, store } from './state';
import './theme.css';
import './todo.css';

// The demo is a production build, where the bridge is off unless asked for.
connectDevtools(store, {
  name: 'todos',
  enabled: true,
  revive: (className, { minutes }) => (className === 'Estimate' ? new Estimate(Number(minutes)) : undefined),
});

// To try in the console: store.setState({ view: { filter: 'done' } })
Object.assign(window, { store });

createRoot(document.getElementById('app')!).render(
  <Provider store={store}>
    <main>
      <Summary heading="Today" />
      {saved && <SaveProblem saved={saved} />}
      <NewTodo />
      <section className="card">
        <Filters />
        <TodoList />
      </section>
      <UndoBar />
      <p className="hint">
        Change something, then pick an entry in the Mcrel panel and jump back to it. For thousands of rows, open{' '}
        <a href="/shop/?panel">the shop</a>.
      </p>
    </main>
  </Provider>,
);
