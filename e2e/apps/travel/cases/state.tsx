// Apps with no store, or with a crash, whose components' own state travels.
import { Component, StrictMode, useState, type ReactNode } from 'react';
import { BrowserRouter, Link, Route, Routes } from 'react-router';
import type { Case } from '../case';

function Form(): ReactNode {
  const [title, setTitle] = useState('');
  const [secret, setSecret] = useState('');
  return (
    <>
      <input aria-label="Title" value={title} onChange={({ target }) => setTitle(target.value)} />
      <input aria-label="Password" type="password" value={secret} onChange={({ target }) => setSecret(target.value)} />
      <textarea aria-label="Notes" />
    </>
  );
}

function Editor(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <h1>{isOpen ? 'Open' : 'Closed'}</h1>
      <button onClick={() => setOpen(!isOpen)}>Toggle</button>
      {isOpen && <Form />}
    </>
  );
}

export const dialog: Case = ({ base }) => (
  <StrictMode>
    <BrowserRouter basename={base}>
      <Link to="/away">Leave</Link>
      <Routes>
        <Route path="/" element={<Editor />} />
        <Route path="/away" element={<h1>Away</h1>} />
      </Routes>
    </BrowserRouter>
  </StrictMode>
);

class Boundary extends Component<{ children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };
  static getDerivedStateFromError = (): object => ({ hasFailed: true });
  override render(): ReactNode {
    return this.state.hasFailed ? <h1>Sorry</h1> : this.props.children;
  }
}

function Total({ prices }: { prices: readonly number[] | null }): ReactNode {
  return <h1>Total {prices!.reduce((sum, price) => sum + price)}</h1>;
}

function Cart(): ReactNode {
  const [prices, setPrices] = useState<readonly number[] | null>([1]);
  return (
    <>
      <Total prices={prices} />
      <button onClick={() => setPrices([...prices!, 2])}>Add</button>
      <button onClick={() => setPrices(null)}>Break</button>
    </>
  );
}

export const crash: Case = ({ variant }) =>
  variant === 'boundary' ? (
    <Boundary>
      <Cart />
    </Boundary>
  ) : (
    <Cart />
  );

export const storeCrash: Case = ({ store: create }) => {
  const store = create({ cart: { prices: [1] as readonly number[] | null }, clock: 0 });
  const Page = (): ReactNode => <Total prices={store.use(({ cart }) => cart.prices)} />;
  return (
    <Boundary>
      <Page />
    </Boundary>
  );
};
