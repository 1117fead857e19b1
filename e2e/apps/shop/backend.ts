// A made-up back end. The data is generated here, and a real request to the demo's server supplies the wait.
import { Decimal } from 'decimal.js';
import replyUrl from './reply.json?url';

export interface Product {
  sku: string;
  name: string;
  cents: number;
}

export interface Order {
  id: number;
  status: 'open' | 'paid' | 'shipped';
  total: Decimal;
  placed: Date;
  lines: { sku: string; quantity: number }[];
}

const COLOURS = ['Amber', 'Blue', 'Coral', 'Green', 'Ivory', 'Lilac', 'Olive', 'Rust', 'Slate', 'Teal'];
const MATERIALS = ['brass', 'clay', 'cotton', 'glass', 'oak', 'wool'];
const THINGS = ['bowl', 'clock', 'cushion', 'lamp', 'lantern', 'mug', 'rug', 'shelf', 'tray', 'vase'];
const ORDERS = 3_000;

export const requestUrl = (query: Record<string, string | number>): string =>
  `${replyUrl}?${Object.entries(query)
    .map(([key, value]) => `${key}=${encodeURIComponent(value)}`)
    .join('&')}`;

export function listProducts(): Product[] {
  const names = COLOURS.flatMap((colour) =>
    MATERIALS.flatMap((material) => THINGS.map((thing) => `${colour} ${material} ${thing}`)),
  );
  return names.map((name, index) => ({ sku: `SKU-${100 + index}`, name, cents: 499 + ((index * 7919) % 90) * 100 }));
}

export function listOrders(): Order[] {
  const products = listProducts();
  return Array.from({ length: ORDERS }, (_, index) => {
    const { sku, cents } = products[(index * 37) % products.length]!;
    const quantity = 1 + (index % 3);
    return {
      id: 1001 + index,
      status: index % 2 === 0 ? 'paid' : 'open',
      total: new Decimal(cents).times(quantity).dividedBy(100),
      placed: new Date(Date.UTC(2026, 0, 1) + index * 9_000_000),
      lines: [{ sku, quantity }],
    };
  });
}

/** A short query matches more, and so takes longer. */
export async function searchProducts(query: string): Promise<string[]> {
  await fetch(requestUrl({ q: query, delay: Math.max(50, 1_200 - 300 * query.length) }));
  return listProducts()
    .filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()))
    .map(({ sku }) => sku);
}

/** New objects for the same orders, as parsing a reply gives. */
export async function fetchOrders(known: readonly Order[]): Promise<Order[]> {
  await fetch(requestUrl({ delay: 200 }));
  return known.map((order) => ({
    ...order,
    total: new Decimal(order.total),
    placed: new Date(order.placed),
    lines: order.lines.map((line) => ({ ...line })),
  }));
}

export async function fetchProducts(): Promise<Product[]> {
  await fetch(requestUrl({ delay: 200 }));
  return listProducts().sort((a, b) => a.cents - b.cents);
}
