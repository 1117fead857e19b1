import type { ReactNode } from 'react';
import { useSelector } from 'react-redux';
import type { Product } from '../backend';
import { api, cart, catalogStore, refreshProducts, search, type CatalogState } from '../stores/catalog';

const SHOWN = 8;
const { dispatch } = catalogStore;

function ProductRow({ product: { sku, name, cents } }: { product: Product }): ReactNode {
  function addToCart(): void {
    dispatch(cart.actions.add(sku));
    void dispatch(api.endpoints.reserve.initiate(sku));
  }
  return (
    <li>
      <span className="grow">{name}</span>
      <span className="amount">{(cents / 100).toFixed(2)}</span>
      <button className="quiet" aria-label={`Add ${name} to cart`} onClick={addToCart}>
        Add
      </button>
    </li>
  );
}

function Cart(): ReactNode {
  const count = useSelector((state: CatalogState) => state.cart.lines.reduce((sum, { quantity }) => sum + quantity, 0));
  const [checkOut] = api.useCheckOutMutation();
  return (
    <p>
      <span className="grow">{count} in the cart</span>
      <button onClick={() => dispatch(cart.actions.applyCoupon('WINTER'))}>Apply coupon</button>
      <button onClick={() => void checkOut(count)}>Check out</button>
    </p>
  );
}

export function Catalog(): ReactNode {
  const { items, query, matches } = useSelector((state: CatalogState) => state.products);
  const found = matches ? items.filter(({ sku }) => matches.includes(sku)) : items;
  return (
    <section className="card" aria-label="Products">
      <h2>{found.length} products</h2>
      <p>
        <input
          className="grow"
          aria-label="Search products"
          placeholder="Search"
          value={query}
          onChange={({ target }) => void dispatch(search(target.value))}
        />
        <button onClick={() => void dispatch(refreshProducts())}>Refresh products</button>
      </p>
      <ul>
        {found.slice(0, SHOWN).map((product) => (
          <ProductRow key={product.sku} product={product} />
        ))}
      </ul>
      <Cart />
    </section>
  );
}
