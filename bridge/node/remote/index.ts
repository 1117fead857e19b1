import WebSocket from 'ws';
import { connectWith, type RemoteOptions } from '../../app/remote/connect';
import { MAX_RELAY_MESSAGE, type Socket } from '../../core/protocol/relay';
import { showApiToLibraries } from './devtools-window';

export type { RemoteOptions };

/** An attempt that is under way does keep a process alive, so it must be short. */
const HANDSHAKE_MS = 2_000;

let hasWarned = false;

/** Node 20 has no WebSocket, and that of later versions would keep the process alive. */
function openSocket(address: string): Socket {
  return new WebSocket(address, {
    handshakeTimeout: HANDSHAKE_MS,
    maxPayload: MAX_RELAY_MESSAGE,
    perMessageDeflate: false,
    finishRequest: (request) => request.on('socket', (socket) => socket.unref()).end(),
  }).on('error', ({ message }) => {
    if (hasWarned || !/response: 40[13]/.test(message)) return;
    hasWarned = true;
    console.warn('connectRemote: the relay refuses this address. Use the one that `mcrel serve` prints.');
  });
}

/** A signal's default action is left alone: a listener for it would keep the process from ending. */
function onExit(listener: () => void): () => void {
  process.on('exit', listener);
  return () => void process.off('exit', listener);
}

/** Sends the stores that connect from now on to the relay at `address`. Returns the function that ends that. */
export function connectRemote(address: string, options?: RemoteOptions): () => void {
  const isProduction = (): boolean => process.env.NODE_ENV === 'production';
  return connectWith({ isProduction, openSocket, onExit, afterInstall: showApiToLibraries }, address, options);
}
