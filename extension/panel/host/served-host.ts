import { RelayLink } from '../../../bridge/inspector/link/relay-link';
import type { Host } from './host';
import { OFFLINE } from './page-host';

async function fetchSession(token: string, name: string): Promise<File> {
  const response = await fetch(`/session?token=${token}`);
  if (!response.ok) throw new Error(`The session could not be fetched: the server answered ${response.status}.`);
  return new File([await response.blob()], name);
}

const isRefused = (token: string): Promise<boolean> =>
  fetch(`/?token=${token}`, { method: 'HEAD' }).then(
    ({ status }) => status === 401,
    () => false,
  );

/** The host of a panel that the `mcrel` command serves: on a relay, or on one file. */
export function createServedHost(): Host | undefined {
  const query = new URLSearchParams(location.search);
  const token = encodeURIComponent(query.get('token') ?? '');
  if (!token || !location.protocol.startsWith('http')) return undefined;
  const preparePause = (): Promise<void> => Promise.resolve();
  const base = location.href;
  const name = query.get('file');
  if (name !== null) return { viewer: 'page', base, transport: OFFLINE, file: fetchSession(token, name), preparePause };

  const relayAddress = `${location.origin.replace(/^http/, 'ws')}/?token=${token}`;
  const link = new RelayLink(
    relayAddress,
    (address) => new WebSocket(address),
    () => isRefused(token),
  );
  return { viewer: link.viewer, base, transport: link, relayAddress, preparePause };
}
