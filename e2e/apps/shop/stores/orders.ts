import { pierce, Store } from 'mcrel';
import { connectDevtools } from 'mcrel/bridge';
import { fetchOrders, listOrders, type Order } from '../backend';

export const orderStore = new Store({
  orders: listOrders(),
  settings: { currency: 'EUR', taxRate: 0.2 },
  secondsOpen: 0,
});

export type OrderState = ReturnType<typeof orderStore.getState>;

connectDevtools(orderStore, { name: 'orders' });

const currentOrders = (): Order[] => orderStore.getState().orders as Order[];

export function tick(): void {
  orderStore.setState(({ secondsOpen }) => ({ secondsOpen: secondsOpen + 1 }), 'tick');
}

export function markPaid(id: number): void {
  const index = currentOrders().findIndex((order) => order.id === id);
  orderStore.setState({ orders: pierce(index, { status: 'paid' }) }, `Mark order ${id} paid`);
}

export function addFee(id: number): void {
  const index = currentOrders().findIndex((order) => order.id === id);
  orderStore.setState(
    { orders: pierce(index, { total: currentOrders()[index]!.total.plus('0.06') }) },
    `Add a fee to order ${id}`,
  );
}

export function sortByTotal(): void {
  orderStore.setState({ orders: currentOrders().toSorted((a, b) => b.total.comparedTo(a.total)) }, 'Sort by total');
}

/** It also changes the tax rate, which is the odd change to find among 1,500. */
export function shipPaid(): void {
  const orders = currentOrders().map((order): Order =>
    order.status === 'paid' ? { ...order, status: 'shipped' } : order,
  );
  orderStore.setState({ orders, settings: { taxRate: 0.25 } }, 'Ship paid orders');
}

export function archiveShipped(): void {
  orderStore.setState(
    { orders: currentOrders().filter(({ status }) => status !== 'shipped') },
    'Archive shipped orders',
  );
}

export async function refreshOrders(): Promise<void> {
  const orders = await fetchOrders(currentOrders());
  orderStore.setState({ orders }, 'Refresh orders');
}
