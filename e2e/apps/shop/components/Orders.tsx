import { useMcrelSelector } from 'mcrel';
import { memo, type ReactNode } from 'react';
import {
  addFee,
  archiveShipped,
  markPaid,
  refreshOrders,
  shipPaid,
  sortByTotal,
  type OrderState,
} from '../stores/orders';
import { useViewStore } from '../stores/view';

const OrderRow = memo(function OrderRow({
  order: { id, status, total },
}: {
  order: OrderState['orders'][number];
}): ReactNode {
  return (
    <li>
      <span className="grow">Order {id}</span>
      <span className="quiet">{status}</span>
      <span className="amount">{total.toFixed(2)}</span>
      <button className="quiet" aria-label={`Add a fee to order ${id}`} onClick={() => addFee(id)}>
        Fee
      </button>
      <button
        className="quiet"
        aria-label={`Mark order ${id} paid`}
        disabled={status !== 'open'}
        onClick={() => markPaid(id)}
      >
        Paid
      </button>
    </li>
  );
});

export function Orders(): ReactNode {
  const orders = useMcrelSelector((state: OrderState) => state.orders);
  const { rows, showMore } = useViewStore();
  return (
    <section className="card" aria-label="Orders">
      <h2>{orders.length.toLocaleString('en-US')} orders</h2>
      <p>
        <button onClick={sortByTotal}>Sort by total</button>
        <button onClick={shipPaid}>Ship paid</button>
        <button onClick={archiveShipped}>Archive shipped</button>
        <button onClick={() => void refreshOrders()}>Refresh orders</button>
      </p>
      <ul>
        {orders.slice(0, rows).map((order) => (
          <OrderRow key={order.id} order={order} />
        ))}
      </ul>
      <button className="quiet" onClick={showMore}>
        Show more
      </button>
    </section>
  );
}
