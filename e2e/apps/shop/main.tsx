import { Provider, useMcrelSelector } from 'mcrel';
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider as ReduxProvider } from 'react-redux';
import '../demo/layout.css';
import '../todo/theme.css';
import { Catalog } from './components/Catalog';
import { Orders } from './components/Orders';
import './shop.css';
import { catalogStore } from './stores/catalog';
import { orderStore, tick, type OrderState } from './stores/orders';

const options = new URLSearchParams(location.search);

// With `?still`, time passes only when `tick()` is called.
if (!options.has('still')) setInterval(tick, 1_000);
Object.assign(window, { orderStore, catalogStore, tick });

if (options.has('panel')) {
  document.body.className = 'with-panel';
  document.body.append(Object.assign(document.createElement('iframe'), { src: '/viewer/', title: 'Mcrel panel' }));
}

function Header(): ReactNode {
  const seconds = useMcrelSelector((state: OrderState) => state.secondsOpen);
  const taxRate = useMcrelSelector((state: OrderState) => state.settings.taxRate);
  return (
    <header>
      <h1 className="grow">Shop</h1>
      <span className="quiet">
        Tax {taxRate * 100}% · open for {seconds} s
      </span>
    </header>
  );
}

createRoot(document.getElementById('app')!).render(
  <Provider store={orderStore}>
    <ReduxProvider store={catalogStore}>
      <main className="shop">
        <Header />
        <Catalog />
        <Orders />
      </main>
    </ReduxProvider>
  </Provider>,
);
