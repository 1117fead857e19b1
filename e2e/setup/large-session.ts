import { join } from 'node:path';
import type { Workshop } from './command';

export const CORRUPTING_ENTRY = 6_173;

// Each of the 9,999 updates changes a row and the total. One makes the total a string, which it then stays.
const APP = `
  import { connectDevtools } from 'mcrel/bridge';
  import { connectRemote } from 'mcrel/remote';
  import { pierce, StrictStore } from 'mcrel/vanilla';

  connectRemote(process.argv[2]);
  const row = (id) => ({ id, title: 'Order number ' + id, status: 'open', amount: id % 97, note: 'x'.repeat(38) + id });
  const branch = (_, id) => ({ id, orders: Array.from({ length: 1_000 }, (_, at) => row(id * 1_000 + at)) });
  const store = new StrictStore({ branches: Array.from({ length: 100 }, branch), cart: { total: 0 } });
  connectDevtools(store, { name: 'shop' });

  function importLegacyOrder({ cart }) {
    store.setState({ cart: { total: String(cart.total) } }, 'Import legacy order');
  }
  for (let seq = 1; seq < 10_000; seq++) {
    const { total } = store.getState().cart;
    if (seq === ${CORRUPTING_ENTRY}) importLegacyOrder(store.getState());
    else store.setState({ branches: pierce(seq % 100, { orders: pierce(Math.floor(seq / 100), { status: 'paid' }) }), cart: { total: typeof total === 'string' ? String(seq) : seq } }, 'Pay');
  }
  console.log('ready');
  process.stdin.resume();`;

/** Exports, from a running app, a state of 12 MB with 10,000 entries. Gives the file's path. */
export async function writeLargeSession(workshop: Workshop): Promise<string> {
  const relay = await workshop.serve();
  const app = workshop.node([workshop.write('large.mjs', APP), relay.address]);
  await app.printed(/ready/);
  await workshop.waitForStore(relay, 'shop');
  const { status, stderr } = await workshop.mcrel('export', relay.address, 'large.json');
  if (status !== 0) throw new Error(stderr);
  await Promise.all([app.kill(), relay.kill()]);
  return join(workshop.folder, 'large.json');
}
