import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { encode } from '../../core/codec/encoder';
import { serialize } from '../../core/protocol/messages';
import { LISTED, seal, unseal } from '../../core/protocol/relay';
import { RelaySource } from './relay-source';

const status = {
  name: 'counter',
  kind: 'mcrel',
  frame: null,
  start: 0,
  last: 5,
  cursor: null,
  blocked: 0,
  locked: false,
  paused: false,
  trace: false,
  persist: false,
  sanitized: false,
  skipped: [],
  unsupported: {},
  notices: [],
} as const;

test.each(['before', 'after'])('a relay that dies %s the app answers is named as the cause', async (moment) => {
  const relay = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(relay, 'listening');
  relay.on('connection', (socket) => {
    const fromApp = (json) => socket.send(seal({ source: 'app', json }));
    socket.send(seal({ source: '', json: 'app' }));
    socket.on('message', (data: Buffer) => {
      const { type, request } = JSON.parse(unseal(data.toString())!.json);
      if (type === 'discover') [serialize({ type: 'status', store: 'one', status }), LISTED].forEach(fromApp);
      if (type !== 'command') return;
      if (moment === 'after')
        fromApp(serialize({ type: 'reply', store: 'one', request, tokens: encode({ value: 0 }) }));
      socket.close();
      relay.close();
    });
  });
  const source = new RelaySource(`ws://127.0.0.1:${(relay.address() as AddressInfo).port}/?token=test`);
  onTestFinished(() => source.close());
  const [store] = await source.listStores();
  await expect(source.catchUp(store!)).rejects.toThrow(/The connection to the relay at 127\.0\.0\.1:\d+ was lost/);
});
