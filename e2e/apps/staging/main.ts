// The shop, minified and with the recorder. That comes first, so that it sees the page from its start.
import { recorder } from './recorder';
import '../shop/main';
import { catalogStore } from '../shop/stores/catalog';

// The store of the orders is connected, and so is recorded already.
recorder?.addStore(catalogStore, { name: 'catalog' });
Object.assign(window, { recorder });
