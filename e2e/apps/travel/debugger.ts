// A panel with no screen. It speaks the protocol from inside the page, so that a test needs no DevTools.

interface Status {
  readonly name: string;
  readonly last: number;
  readonly cursor: number | null;
  readonly notices: readonly string[];
  readonly visit: { readonly echoes: number };
  readonly page: Readonly<Record<string, unknown>>;
}

interface Message {
  readonly type: string;
  readonly store: string;
  readonly status: Status;
  readonly request: string;
  readonly feed: string;
  readonly index: number;
  readonly tokens: readonly [readonly string[], unknown];
}

const statuses = new Map<string, Status>();
const layers = new Map<string, Status>();
/** All that the page has sent, as JSON. */
const heard: string[] = [];
const pending = new Map<string, (tokens: Message['tokens']) => void>();

function send(message: object): void {
  const detail = JSON.stringify({ version: 1, ...message });
  dispatchEvent(new CustomEvent('mcrel:to-page', { detail }));
}

addEventListener('mcrel:to-panel', (event) => {
  event.preventDefault();
  const { detail } = event as CustomEvent<string>;
  const { type, store, status, request, tokens, feed, index } = JSON.parse(detail) as Message;
  if (type === 'layer') layers.set(store, status);
  if (type === 'chunk' && feed === 'page feed') {
    heard.push(detail);
    queueMicrotask(() => send({ type: 'ack', store, feed, index }));
  }
  if (type === 'status') statuses.set(store, status);
  if (type === 'bye') statuses.delete(store);
  if (type === 'reply') pending.get(request)?.(tokens);
});

/** The store or the layer of that name, or else the first. */
function find(name?: string): [id: string, status: Status] {
  send({ type: 'discover', viewer: 'page' });
  return [...statuses, ...layers].find(([, status]) => name === undefined || status.name === name)!;
}

const tokensOf = (value: unknown): unknown[] =>
  Array.isArray(value) ? [['array', value.length], ...(value as unknown[])] : [value];

export const debug = {
  status: (name?: string): Status => find(name)[1],
  /** From here on, the page takes itself to be watched. */
  attach: (): void => send({ type: 'attach', store: find()[0], viewer: 'page', feed: 'feed', next: null }),
  /** The same for every store and layer. */
  watchPage(): void {
    find();
    for (const store of [...statuses.keys(), ...layers.keys()])
      send({ type: 'attach', store, viewer: 'page', feed: 'page feed', next: null });
  },
  heard,
  /** Rejects with the page's reason. */
  run(command: Readonly<Record<string, unknown>>, name?: string): Promise<void> {
    const request = String(pending.size);
    const tokens = [['object', ...Object.keys(command)], ...Object.values(command).flatMap(tokensOf)];
    return new Promise((resolve, reject) => {
      pending.set(request, ([[, field], value]) => (field === 'error' ? reject(new Error(String(value))) : resolve()));
      send({ type: 'command', store: find(name)[0], request, tokens });
    });
  },
  jump: (seq: number | null, name?: string): Promise<void> => debug.run({ name: 'jump', seq }, name),
};
