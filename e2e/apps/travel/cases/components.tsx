import { Component, memo, StrictMode, useReducer, useState, type ReactNode } from 'react';
import type { Case } from '../case';

function count(clicks: number, action: string): number {
  if (action !== 'click') throw new Error(`Unknown action ${action}`);
  return clicks + 1;
}

const Counter = memo(function Counter(): ReactNode {
  const [clicks, dispatch] = useReducer(count, 0);
  return <button onClick={() => dispatch('click')}>Count {clicks}</button>;
});

class Switch extends Component<object, { isOn: boolean }> {
  override state = { isOn: false };
  override render(): ReactNode {
    return <button onClick={() => this.setState({ isOn: true })}>Switch {this.state.isOn ? 'on' : 'off'}</button>;
  }
}

function Draft(): ReactNode {
  const [text, setText] = useState('');
  return (
    <>
      <input aria-label="Title" value={text} onChange={({ target }) => setText(target.value)} />
      <textarea aria-label="Notes" />
      <input aria-label="Urgent" type="checkbox" />
      <Counter />
      <Switch />
      <div id="list" style={{ height: 50, overflow: 'auto' }}>
        <p style={{ height: 500 }}>{text}</p>
      </div>
    </>
  );
}

function Drawer(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return isOpen ? <Draft /> : <button onClick={() => setOpen(true)}>Open the drawer</button>;
}

export const drawer: Case = ({ store: create }) => {
  const store = create({ page: 'home' });
  function App(): ReactNode {
    return store.use((state) => state.page) === 'home' ? <h1>Home</h1> : <Drawer />;
  }
  return (
    <StrictMode>
      <App />
    </StrictMode>
  );
};

class Boundary extends Component<{ children: ReactNode }, { hasError: boolean }> {
  override state = { hasError: false };
  static getDerivedStateFromError = (): object => ({ hasError: true });
  override render(): ReactNode {
    return this.state.hasError ? <h1>Sorry</h1> : this.props.children;
  }
}

/** It throws between the write of `ids` and that of `meta`. With the variant `stateless`, no component has state. */
export const crash: Case = ({ store: create, variant }) => {
  const store = create({ ids: [] as string[], meta: {} as Record<string, { title: string }> });
  function List(): ReactNode {
    const { ids, meta } = store.use((state) => state);
    return (
      <>
        <h1>List: {ids.map((id) => meta[id]!.title).join()}</h1>
        {variant !== 'stateless' && <Drawer />}
      </>
    );
  }
  return variant === 'boundary' ? (
    <Boundary>
      <List />
    </Boundary>
  ) : (
    <List />
  );
};
