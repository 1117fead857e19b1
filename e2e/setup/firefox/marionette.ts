import { once } from 'node:events';
import { connect } from 'node:net';

export interface Marionette {
  /** Sends one command, such as `WebDriver:Navigate`, and gives its `value`. */
  send<T = void>(command: string, parameters?: object): Promise<T>;
  close(): void;
}

type Reply = [
  type: 1,
  id: number,
  error: { error: string; message: string } | null,
  result: { value?: unknown } | null,
];

/** Splits a stream of `length:json` frames. The length counts bytes. */
function frameReader(onFrame: (frame: unknown) => void): (chunk: Buffer) => void {
  let buffer = Buffer.alloc(0);
  return (chunk) => {
    buffer = Buffer.concat([buffer, chunk]);
    for (let colon = buffer.indexOf(':'); colon >= 0; colon = buffer.indexOf(':')) {
      const end = colon + 1 + Number(buffer.toString('utf8', 0, colon));
      if (buffer.length < end) return;
      onFrame(JSON.parse(buffer.toString('utf8', colon + 1, end)));
      buffer = buffer.subarray(end);
    }
  };
}

/** A client for Firefox's own automation protocol. Playwright drives only its patched build of Firefox. */
export async function connectMarionette(port: number): Promise<Marionette> {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true });
  const pending = new Map<number, (reply: Reply) => void>();
  let lastId = 0;

  const settle = (reply: Reply): void => {
    pending.get(reply[1])?.(reply);
    pending.delete(reply[1]);
  };
  const fail = (id: number, message: string): void => settle([1, id, { error: 'disconnected', message }, null]);
  const failAll = (message: string): void => pending.forEach((_, id) => fail(id, message));

  // The first frame is a greeting, and the only one that is not an array.
  socket.on(
    'data',
    frameReader((frame) => Array.isArray(frame) && settle(frame as Reply)),
  );
  socket.on('error', (error) => failAll(error.message));
  socket.on('close', () => failAll('Firefox closed the connection'));
  await once(socket, 'data');

  return {
    async send<T>(command: string, parameters: object = {}): Promise<T> {
      const id = ++lastId;
      const json = JSON.stringify([0, id, command, parameters]);
      const [, , error, result] = await new Promise<Reply>((resolve) => {
        pending.set(id, resolve);
        socket.write(`${Buffer.byteLength(json)}:${json}`, (failure) => failure && fail(id, failure.message));
      });
      if (error) throw new Error(`${command}: ${error.error}: ${error.message}`);
      return result?.value as T;
    },
    close: () => socket.destroy(),
  };
}
