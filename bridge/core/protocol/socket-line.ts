import { asOwnWork, setBackgroundTimeout } from '../runtime';
import { retryDelay, type Socket } from './relay';

export interface LineEvents {
  onOpen(): void;
  onText(text: string): void;
  /** `wasOpen` is false for an attempt that failed. */
  onClose(wasOpen: boolean): void;
}

/** A WebSocket that is opened again whenever it closes. What is sent meanwhile is dropped. */
export class SocketLine {
  private readonly create: () => Socket;
  private readonly events: LineEvents;
  private socket: Socket | undefined;
  private isOpen = false;
  private isEnded = false;
  private failures = 0;

  constructor(create: () => Socket, events: LineEvents) {
    this.create = create;
    this.events = events;
  }

  /** Throws what creating the socket throws, which no later attempt would mend. */
  open(): void {
    if (this.isEnded) return;
    const socket = (this.socket = asOwnWork(this.create));
    socket.onopen = (): void => {
      this.isOpen = true;
      this.failures = 0;
      this.events.onOpen();
    };
    socket.onmessage = ({ data }: { data: unknown }): void => {
      if (typeof data === 'string' && this.socket === socket) this.events.onText(data);
    };
    // Some runtimes report a failed attempt with an error alone.
    socket.onclose = socket.onerror = (): void => this.lose(socket);
  }

  send(text: string): void {
    const { socket } = this;
    try {
      if (this.isOpen) asOwnWork(() => socket!.send(text));
    } catch {
      this.lose(socket!);
    }
  }

  end(): void {
    this.isEnded = true;
    if (this.socket) this.lose(this.socket);
  }

  private lose(socket: Socket): void {
    if (this.socket !== socket) return;
    const wasOpen = this.isOpen;
    this.socket = undefined;
    this.isOpen = false;
    socket.close();
    if (!this.isEnded) setBackgroundTimeout(() => this.open(), retryDelay(this.failures++));
    this.events.onClose(wasOpen);
  }
}
