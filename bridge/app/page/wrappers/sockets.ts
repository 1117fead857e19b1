import { asOwnWork, isOwnWork } from '../../../core/runtime';
import { pageCauses } from '../causes';
import { describeAddress } from '../describe-address';
import type { Owner, Pause } from '../pause/pause';
import { inOwnTask } from '../tasks';
import { bytesOf } from '../pause/waiting';
import type { Timers } from './timers';
import { absolute, copyOf, onConstruct, prototypeOf, wrapMethod } from './wrap';

interface Kind {
  /** The global class. */
  readonly name: string;
  /** How the panel names a message to one. */
  readonly noun: string;
  readonly send?: string;
  readonly close: string;
  /** It is ready only after an `open` event. */
  readonly connects?: boolean;
}

/** A socket, an event source, a worker or a channel to other tabs. */
interface Socket {
  readonly kind: Kind;
  readonly target: EventTarget;
  readonly address: string;
  /** Counts up as they are made. */
  readonly rank: number;
  owner: Owner;
  isOpen: boolean;
  /** What the present said as it opened, such as a subscription. */
  readonly greeting: unknown[];
  isGreeting: boolean;
  isClosed?: boolean;
  /** The app hears nothing more of it. */
  isMuted?: boolean;
  /** The one that the app has opened in its place, and that gets its waiting messages. */
  successor?: Socket | undefined;
}

const KINDS: readonly Kind[] = [
  { name: 'WebSocket', noun: 'Socket message to', send: 'send', close: 'close', connects: true },
  { name: 'EventSource', noun: '', close: 'close', connects: true },
  { name: 'Worker', noun: 'Message to the worker', send: 'postMessage', close: 'terminate' },
  { name: 'BroadcastChannel', noun: 'Message to other tabs on', send: 'postMessage', close: 'close' },
];
const SHARED_WORKER: Kind = { name: 'MessagePort', noun: 'Message to the worker', send: 'postMessage', close: 'close' };
const EVENTS = ['open', 'message', 'messageerror', 'error', 'close'];

/** Those of STOMP, graphql-ws, Action Cable, Phoenix, Pusher and SignalR, and a plain ping. */
const HEARTBEAT =
  /^(\n|p[io]ng|\{"type":6\}.?|.*"(type|event|op)": ?"(pusher:)?(p[io]ng|heartbeat|ka)".*|\[.*"phoenix","(heartbeat|phx_reply)".*)$/is;

function isHeartbeat(data: unknown, target: EventTarget): boolean {
  if (typeof data !== 'string' || data.length >= 200) return false;
  // Those of socket.io and SockJS would be ordinary messages elsewhere.
  if (/^[23](probe)?$/.test(data)) return (target as WebSocket).url.includes('EIO=');
  return data === 'h' ? /\/(websocket|eventsource)\b/.test((target as WebSocket).url) : HEARTBEAT.test(data);
}

/** Vite names a protocol, and webpack's dev server has a global and a path. */
function isDevServer(target: EventTarget, protocols?: unknown): boolean {
  if (!(target instanceof WebSocket)) return false;
  const isWebpack = target.url.endsWith('/ws') && Object.keys(window).some((key) => key.startsWith('webpackHotUpdate'));
  return (
    isWebpack ||
    [protocols ?? target.protocol].flat().some((name) => typeof name === 'string' && name.startsWith('vite-'))
  );
}

const withoutQuery = (address: string): string => address.split('?', 1)[0]!;

/** Holds the messages of the present's sockets, and keeps those of the past from leaving. */
export class Sockets {
  private readonly pause: Pause;
  private readonly timers: Timers;
  /** Null for one that is left alone. */
  private readonly known = new WeakMap<EventTarget, Socket | null>();
  /** Those that were opened since the jump. */
  private readonly away = new Set<Socket>();
  /** Those of the present that the past has closed. They stay open, so that no message is lost. */
  private readonly kept = new Map<Socket, () => void>();
  private count = 0;
  private replaying: Event | undefined;

  constructor(pause: Pause, timers: Timers) {
    this.pause = pause;
    this.timers = timers;
    for (const kind of [...KINDS, SHARED_WORKER]) this.wrap(kind);
    for (const kind of KINDS) onConstruct<EventTarget>(kind.name, (target, args) => this.add(kind, target, args));
    onConstruct<SharedWorker>('SharedWorker', ({ port }, args) => this.add(SHARED_WORKER, port, args));
    // An event source's events have names of the server's choosing.
    wrapMethod<EventTarget>(prototypeOf('EventSource'), 'addEventListener', (call, [type], target) => {
      if (this.known.get(target) && !EVENTS.includes(type as string)) call([type, this.hear]);
      return call();
    });
  }

  /** Whether the return's effects are waiting for one to open. */
  get isReturnWaiting(): boolean {
    return [...this.away].some(({ owner, isOpen, isClosed }) => owner === 'return' && !isOpen && !isClosed);
  }

  /** Whether `target` is a socket or the like that was opened before the wrappers came. */
  isStranger(target: EventTarget): boolean {
    return !this.known.has(target) && KINDS.some(({ name }) => prototypeOf(name)?.isPrototypeOf(target));
  }

  /** Call as the page goes live. */
  finish(isBranch: boolean): void {
    const { pause } = this;
    for (const socket of [...this.away].reverse()) {
      const earlier = isBranch || socket.isClosed ? undefined : this.findKept(socket);
      if (earlier) earlier.successor = socket;
      if (earlier && socket.isOpen) this.retire(earlier);
      // The server must not hear what the past said on it, so it hears the present's greeting again.
      if (earlier && socket.owner === 'past' && socket.isOpen) this.greet(socket, earlier.greeting);
      if (isBranch || earlier || (socket.owner === 'return' && !socket.isClosed)) socket.owner = 'present';
      // A worker or a channel that the app has not closed is one that it keeps. It is unheard until its next use.
      else if (!socket.isClosed && socket.kind.connects) {
        // A library that opened it may need it later, so it hears of the end as of any other.
        socket.owner = 'return';
        void pause.runFor('return', () =>
          (Reflect.get(socket.target, socket.kind.close) as () => void).call(socket.target),
        );
      }
    }
    this.away.clear();
    if (isBranch) for (const socket of this.kept.keys()) this.retire(socket, false);
  }

  private greet({ target, greeting }: Socket, messages: readonly unknown[]): void {
    if (!(target instanceof WebSocket)) return;
    greeting.push(...messages);
    for (const data of messages) asOwnWork(() => target.send(data as string));
  }

  private add(kind: Kind, target: EventTarget, [name, protocols]: unknown[]): void {
    const { pause } = this;
    const address = kind.name === 'BroadcastChannel' ? String(name) : ((target as WebSocket).url ?? absolute(name));
    if (isOwnWork() || isDevServer(target, protocols)) return void this.known.set(target, null);
    const owner = pause.phase === 'live' ? 'present' : pause.owner;
    const socket: Socket = {
      kind,
      target,
      address,
      rank: this.count++,
      owner,
      isOpen: false,
      greeting: [],
      isGreeting: false,
    };
    this.known.set(target, socket);
    if (owner !== 'present') this.away.add(socket);
    for (const type of EVENTS) target.addEventListener(type, this.hear);
    if (!kind.connects) this.noteOpen(socket);
  }

  private wrap(kind: Kind): void {
    const { pause } = this;
    const prototype = prototypeOf(kind.name);
    if (kind.send)
      wrapMethod<EventTarget>(prototype, kind.send, (call, [data], target) => {
        const socket = this.known.get(target);
        // Any other port is how the page schedules its own work.
        if (socket === null || (!socket && kind === SHARED_WORKER)) return call();
        if (kind.connects && isHeartbeat(data, target)) return (this.timers.noteHeartbeat(), call());
        if (kind.connects && socket && !pause.blocks) pause.listener?.onMessage('out', socket.address, data);
        if (socket?.isGreeting && !pause.blocks) socket.greeting.push(data);
        if (socket?.owner === 'past' && pause.owner === 'present' && !this.away.has(socket)) socket.owner = 'present';
        if (!pause.blocks || (socket?.owner === 'return' && pause.owner === 'return')) return call();
        const address = socket?.address ?? (target as WebSocket).url ?? (target as BroadcastChannel).name ?? '';
        if (pause.letsThrough(address) || isDevServer(target)) return call();
        pause.hasMissed ||= !socket;
        const send = (): void => void call();
        const name = URL.canParse(address) ? describeAddress(address) : address;
        return pause.withhold({ label: `${kind.noun} ${name}`.trim(), send });
      });
    wrapMethod<EventTarget>(prototype, kind.close, (call, _, target) => {
      const socket = this.known.get(target);
      if (!socket) return call();
      if (socket.owner === 'present' && pause.phase !== 'live' && pause.blocks && !socket.isClosed)
        return void this.kept.set(socket, () => void call());
      this.kept.delete(socket);
      socket.isClosed = true;
      return call();
    });
  }

  private readonly hear = (event: Event): void => {
    const { pause } = this;
    const socket = this.known.get(event.currentTarget!);
    if (!socket) return;
    if (event === this.replaying) return this.noteDelivery(socket, event);
    if (socket.isMuted) return event.stopImmediatePropagation();
    if (event.type === 'open') this.noteOpen(socket);
    if (event.type === 'close') socket.isClosed = true;
    const { owner } = socket;
    const isInTime = owner === 'present' ? !pause.waiting.isBlocking : owner === 'past' && pause.phase === 'past';
    const isForwarded = socket.successor !== undefined;
    if (
      (isInTime && !isForwarded) ||
      (owner === 'return' && event.type === 'open') ||
      pause.letsThrough(socket.address)
    )
      return this.noteDelivery(socket, event);
    event.stopImmediatePropagation();
    const { data } = event as MessageEvent;
    const run = (): void => this.replay(socket, event);
    if (socket.kind.connects && isHeartbeat(data, socket.target)) void pause.runFor(owner, run);
    else if (owner === 'present' || (owner === 'return' && !socket.isClosed))
      pause.waiting.add({ kind: 'messages', bytes: bytesOf(data), run });
    // Its messages were for the past, which is over. If it takes another's place, that one has them too.
    else if (!(event instanceof MessageEvent)) void pause.runFor(owner, run);
  };

  /** The app is about to hear it. */
  private noteDelivery({ kind, target, address }: Socket, event: Event): void {
    const isListed = kind.connects && event instanceof MessageEvent && !isHeartbeat(event.data, target);
    pageCauses().enter(isListed ? this.pause.listener?.onMessage('in', address, event.data) : undefined, event);
  }

  private replay({ target, successor }: Socket, event: Event): void {
    if (successor && !(event instanceof MessageEvent)) return;
    (successor?.target ?? target).dispatchEvent((this.replaying = copyOf(event)));
  }

  private noteOpen(socket: Socket): void {
    socket.isOpen = true;
    if (socket.owner === 'past') return;
    socket.isGreeting = socket.kind.name === 'WebSocket';
    if (socket.isGreeting)
      inOwnTask(
        () => (socket.isGreeting = false),
        () => {},
      );
    if (this.kept.size > 0) {
      // From here on, both would get each message.
      const earlier = [...this.kept.keys()].find(({ successor }) => successor === socket) ?? this.findKept(socket);
      if (!earlier) return;
      earlier.successor = socket;
      this.retire(earlier);
    }
  }

  private findKept({ kind, address, rank }: Socket): Socket | undefined {
    const alike = [...this.kept.keys()].filter((other) => other.kind === kind && other.rank < rank && !other.successor);
    return (
      alike.find((other) => other.address === address) ??
      alike.find((other) => withoutQuery(other.address) === withoutQuery(address))
    );
  }

  private retire(socket: Socket, isMuted: boolean = true): void {
    Object.assign(socket, { isClosed: true, isMuted });
    this.kept.get(socket)?.();
    this.kept.delete(socket);
  }
}
