import { randomId, type Viewer } from '../../core/protocol/messages';
import { LISTED, seal, unseal, type Socket } from '../../core/protocol/relay';
import { SocketLine } from '../../core/protocol/socket-line';
import type { LinkEvent, PanelTransport, ToPage } from './transport';

/** A viewer's line to the apps behind a relay. */
export class RelayLink implements PanelTransport {
  readonly viewer: Viewer = `remote-${randomId()}`;
  /** The apps that have yet to list their stores. Undefined until the relay has named them. */
  unlisted: Set<string> | undefined;
  private readonly line: SocketLine;
  private listener: (event: LinkEvent) => void = () => {};

  /** A browser does not say why a socket failed, so `isRefused` asks the relay in another way. It never rejects. */
  constructor(address: string, openSocket: (address: string) => Socket, isRefused?: () => Promise<boolean>) {
    this.line = new SocketLine(() => openSocket(`${address}&viewer=${this.viewer}`), {
      onOpen: () => this.listener('opened'),
      onText: (text) => this.receive(text),
      onClose: (wasOpen) => {
        this.unlisted = undefined;
        this.listener('closed');
        if (!wasOpen) void isRefused?.().then((is) => is && !this.unlisted && this.listener('refused'));
      },
    });
  }

  send({ source = '', json }: ToPage): void {
    this.line.send(seal({ source, json }));
  }

  listen(listener: (event: LinkEvent) => void): () => void {
    this.listener = listener;
    this.line.open();
    return () => this.close();
  }

  close(): void {
    this.line.end();
  }

  private receive(text: string): void {
    const envelope = unseal(text);
    if (!envelope) return;
    const { source, json } = envelope;
    if (source === '') this.unlisted = new Set(json.match(/\w+/g));
    else if (json === '' || json === LISTED) this.unlisted?.delete(source);
    this.listener(json === '' ? { source } : { source, json });
  }
}
