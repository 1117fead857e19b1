import type { Viewer } from './messages';

// An app and the relay exchange the protocol's own texts. A viewer's have a first line, which names the app.

/** The bytes of one message. No chunk comes near it, not even with the longest string escaped in full. */
export const MAX_RELAY_MESSAGE = 8 * 1024 * 1024;

/** Ends an app's answer to `discover`. Only a viewer that waits for all stores reads it. */
export const LISTED = '{"version":1,"type":"listed"}';

/** An app's last text, after all its entries. An app that goes without it may have had more to send. */
export const ENDED = '{"version":1,"type":"ended"}';

export interface Envelope {
  /** From a viewer, empty is every app. From the relay, it comes once, with the ids of the apps in place of JSON. */
  readonly source: string;
  /** Empty when the app has gone. */
  readonly json: string;
}

export const seal = ({ source, json }: Envelope): string => `${source}\n${json}`;

export function unseal(text: string): Envelope | undefined {
  const end = text.indexOf('\n');
  return end < 0 ? undefined : { source: text.slice(0, end), json: text.slice(end + 1) };
}

export const isRemoteViewer = (viewer: unknown): viewer is Viewer =>
  typeof viewer === 'string' && /^remote-\w{1,32}$/.test(viewer);

const FIRST_RETRY_MS = 100;
const LAST_RETRY_MS = 2_000;

export const retryDelay = (failures: number): number => Math.min(LAST_RETRY_MS, FIRST_RETRY_MS * 2 ** failures);

/** What both a browser's WebSocket and that of `ws` have. */
export interface Socket {
  send(text: string): void;
  close(): void;
  onopen: ((event: never) => void) | null;
  onclose: ((event: never) => void) | null;
  onerror: ((event: never) => void) | null;
  onmessage: ((event: never) => void) | null;
}
