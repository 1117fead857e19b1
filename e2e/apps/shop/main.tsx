// First, so that React reports its renders where there is no extension.
import 'mcrel/redux';
import { Provider, useMcrelSelector } from 'mcrel';
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { Provider as ReduxProvider } from 'react-redux';
import '../demo/layout.css';
import '../todo/theme.css';
import { Catalog } from './components/Catalog';
import { Delivery } from './components/Delivery';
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

/** Its selector makes a new object each time, so it renders on every tick. */
function TaxNote(): ReactNode {
  const { percent } = useMcrelSelector((state: OrderState) => ({ percent: state.settings.taxRate * 100 }));
  return <span className="quiet">Tax {percent}%</span>;
}

function Clock(): ReactNode {
  const seconds = useMcrelSelector((state: OrderState) => state.secondsOpen);
  return <span className="quiet">open for {seconds} s</span>;
}

function Header(): ReactNode {
  return (
    <header>
      <h1 className="grow">Shop</h1>
      <TaxNote />
      <Clock />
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
        <Delivery />
      </main>
    </ReduxProvider>
  </Provider>,
);
