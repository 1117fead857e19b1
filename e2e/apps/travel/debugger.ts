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
  readonly tokens: readonly [readonly string[], unknown];
}

const statuses = new Map<string, Status>();
const pending = new Map<string, (tokens: Message['tokens']) => void>();

function send(message: object): void {
  const detail = JSON.stringify({ version: 1, ...message });
  dispatchEvent(new CustomEvent('mcrel:to-page', { detail }));
}

addEventListener('mcrel:to-panel', (event) => {
  event.preventDefault();
  const { type, store, status, request, tokens } = JSON.parse((event as CustomEvent<string>).detail) as Message;
  if (type === 'status') statuses.set(store, status);
  if (type === 'bye') statuses.delete(store);
  if (type === 'reply') pending.get(request)?.(tokens);
});

/** The store of that name, or else the first. */
function find(name?: string): [id: string, status: Status] {
  send({ type: 'discover', viewer: 'page' });
  return [...statuses].find(([, status]) => name === undefined || status.name === name)!;
}

const tokensOf = (value: unknown): unknown[] =>
  Array.isArray(value) ? [['array', value.length], ...(value as unknown[])] : [value];

export const debug = {
  status: (name?: string): Status => find(name)[1],
  /** From here on, the page takes itself to be watched. */
  attach: (): void => send({ type: 'attach', store: find()[0], viewer: 'page', feed: 'feed', next: null }),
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
