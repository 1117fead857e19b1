import { isProduction } from '../page/is-production';
import { connectWith, type RemoteOptions } from './connect';

export type { RemoteOptions };

/** Sends the stores that connect from now on to the relay at `address`. Returns the function that ends that. */
export function connectRemote(address: string, options?: RemoteOptions): () => void {
  return connectWith({ isProduction, openSocket: (url) => new WebSocket(url) }, address, options);
}
