import { once } from 'node:events';
import { WebSocket } from 'ws';
import { waitFor } from '../wait-for';
import { SHOW_PANEL } from './devtools';
import { startChromium } from './launch';

interface Target {
  readonly targetId: string;
  readonly type: string;
  readonly url: string;
}

export interface BareChromium {
  readonly inApp: (expression: string) => Promise<unknown>;
  readonly inPanel: (expression: string) => Promise<unknown>;
  /** Whether a page is being prerendered at `url`, and `expression` holds there. */
  readonly holdsInPrerendered: (url: string, expression: string) => Promise<boolean>;
  close(): Promise<void>;
}

/** Opens a page with real DevTools and no Playwright, whose way of attaching makes Chromium refuse to prerender. */
export async function openWithoutPlaywright(url: string): Promise<BareChromium> {
  const { running, port } = await startChromium({});
  try {
    const version = await fetch(`http://127.0.0.1:${port}/json/version`);
    const socket = new WebSocket(((await version.json()) as { webSocketDebuggerUrl: string }).webSocketDebuggerUrl);
    await once(socket, 'open');
    const pending = new Map<number, (result: any) => void>();
    const pages: { sessionId: string }[] = [];
    socket.on('message', (data: Buffer) => {
      const { id, result, method, params, sessionId } = JSON.parse(data.toString());
      if (method === 'Target.attachedToTarget' && sessionId) pages.push({ sessionId: params.sessionId });
      pending.get(id)?.(result);
    });
    const send = (method: string, params: object = {}, sessionId?: string): Promise<any> =>
      new Promise((resolve) => {
        const id = pending.size + 1;
        pending.set(id, resolve);
        socket.send(JSON.stringify({ id, method, params, sessionId }));
      });
    const evaluate = async (sessionId: string, expression: string): Promise<unknown> =>
      (await send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true }, sessionId))?.result
        .value;
    const attach = async (targetId: string): Promise<string> =>
      (await send('Target.attachToTarget', { targetId, flatten: true })).sessionId;
    const attachTo = async (what: string, test: (target: Target) => boolean): Promise<string> =>
      attach(
        (await waitFor<Target>(what, async () => (await send('Target.getTargets')).targetInfos.find(test))).targetId,
      );

    const tab = await send('Target.createTarget', { url, forTab: true });
    await send(
      'Target.setAutoAttach',
      { autoAttach: true, waitForDebuggerOnStart: false, flatten: true },
      await attach(tab.targetId),
    );
    const app = await waitFor('the page', () => pages[0]);
    await send('Target.openDevTools', { targetId: tab.targetId, panelId: 'console' });
    const window = await attachTo('DevTools', (target) => target.url.startsWith('devtools://'));
    await waitFor('the Mcrel tab in DevTools', () => evaluate(window, SHOW_PANEL));
    const panel = await attachTo('the panel', (target) => target.url.includes('/extension/panel/'));
    return {
      inApp: (expression) => evaluate(app.sessionId, expression),
      inPanel: (expression) => evaluate(panel, expression),
      async holdsInPrerendered(address, expression) {
        const test = `document.prerendering && location.href === ${JSON.stringify(address)} && ${expression}`;
        return pages.length > 1 && Boolean(await evaluate(pages.at(-1)!.sessionId, test));
      },
      async close() {
        socket.close();
        await running.stop();
      },
    };
  } catch (error) {
    await running.stop();
    throw error;
  }
}
