import type WebSocket from 'ws';

const MESSAGES_PER_SECOND = 2_000;
const BYTES_PER_SECOND = 100_000_000;
/** One who falls this far behind is cut off. It connects again, and asks for what it lacks. */
const MAX_BACKLOG_BYTES = 32_000_000;
const PING_MS = 10_000;
const MAX_MISSED_PINGS = 3;

/** One end of the relay, with its rate and its backlog bounded. */
export class Peer {
  private readonly socket: WebSocket;
  /** The share of a second's allowance that has been used. */
  private used = 0;
  private usedAt = performance.now();
  private missedPings = 0;

  constructor(socket: WebSocket, onText: (text: string) => void, onClose: () => void) {
    this.socket = socket;
    const pings = setInterval(() => (++this.missedPings > MAX_MISSED_PINGS ? this.cutOff() : socket.ping()), PING_MS);
    socket.on('pong', () => (this.missedPings = 0));
    socket.on('ping', () => this.charge(0));
    socket.on('message', (data: Buffer, isBinary) => {
      this.charge(data.length);
      if (isBinary) socket.close(1003, 'only text is relayed');
      else onText(data.toString());
    });
    // `ws` has already closed the socket, with the reason.
    socket.on('error', () => {});
    socket.on('close', () => {
      clearInterval(pings);
      onClose();
    });
  }

  send(text: string): void {
    if (this.socket.bufferedAmount > MAX_BACKLOG_BYTES) this.cutOff();
    else this.socket.send(text);
  }

  cutOff(): void {
    this.socket.terminate();
  }

  /** Reading pauses, so a peer that is too fast is slowed down and loses nothing. */
  private charge(bytes: number): void {
    const now = performance.now();
    const cost = 1 / MESSAGES_PER_SECOND + bytes / BYTES_PER_SECOND;
    this.used = Math.max(0, this.used - (now - this.usedAt) / 1000) + cost;
    this.usedAt = now;
    if (this.socket.bufferedAmount > MAX_BACKLOG_BYTES) this.cutOff();
    if (this.used > 1 && !this.socket.isPaused) this.rest();
  }

  private rest(): void {
    this.socket.pause();
    setTimeout(() => {
      if (this.used - (performance.now() - this.usedAt) / 1000 > 1) this.rest();
      else this.socket.resume();
    }, 100).unref();
  }
}
