// A clock, a server and a network that are all made up, so that two runs of an app can be compared exactly.
// They are put in place before the bridge loads, and so lie under its wrappers as the browser's own do.

interface Job {
  at: number;
  readonly every: number | undefined;
  readonly run: () => void;
}

const LATENCY_MS = 70;
const PUSH_MS = 130;

const { port1, port2 } = new MessageChannel();
const sleepers: (() => void)[] = [];
port1.onmessage = (): void => sleepers.shift()!();

/** React takes its turns between these. */
export async function yieldTasks(count: number): Promise<void> {
  for (let left = count; left > 0; left--)
    await new Promise<void>((resolve) => (sleepers.push(resolve), port2.postMessage(0)));
}

class World {
  now = 0;
  /** What the server has stored. */
  data: Record<string, string[]> = {};
  readonly sockets = new Set<FakeSocket>();
  pushes = 0;
  /** The page's timers, and the server's. */
  readonly jobs = new Map<number, Job>();
  private lastId = 0;
  /** While the page is suspended, what has come for it. A timer is listed once. */
  private readonly due = new Map<unknown, () => void>();
  private isSuspended = false;

  schedule(run: () => void, delay: number, every?: number): number {
    this.jobs.set(++this.lastId, { at: this.now + delay, every, run });
    return this.lastId;
  }

  cancel(id: number): void {
    this.jobs.delete(id);
    this.due.delete(id);
  }

  /** Hands the page a timer's turn, a reply or a message. */
  deliver(run: () => void, key: unknown = {}): void {
    if (!this.isSuspended) run();
    else if (!this.due.has(key)) this.due.set(key, run);
  }

  /** Runs the soonest job, if it is due by `end`. */
  runNext(end: number): boolean {
    const [[id, job] = []] = [...this.jobs].sort(([, a], [, b]) => a.at - b.at);
    if (!job || job.at > end) return false;
    this.now = job.at;
    if (job.every) job.at += job.every;
    else this.jobs.delete(id!);
    job.run();
    return true;
  }

  async advance(milliseconds: number): Promise<void> {
    const end = this.now + milliseconds;
    do await yieldTasks(4);
    while (this.runNext(end));
    this.now = end;
  }

  /** As at a breakpoint: the world goes on, and the page then catches up. */
  async suspend(milliseconds: number): Promise<void> {
    this.isSuspended = true;
    await this.advance(milliseconds);
    this.isSuspended = false;
    for (const [key, run] of this.due) {
      this.due.delete(key);
      run();
      await yieldTasks(1);
    }
  }

  /** The jobs that are left from the run before are dropped. */
  reset(): void {
    this.jobs.clear();
    this.sockets.clear();
    this.data = {};
    this.pushes = 0;
    let count = 0;
    const push = (): void => {
      const data = `m${count++}`;
      for (const socket of this.sockets) this.deliver(() => socket.hear(new MessageEvent('message', { data })));
    };
    this.schedule(push, PUSH_MS, PUSH_MS);
  }

  store(key: string, value: string, isAppend: boolean): void {
    this.data[key] = isAppend ? [...(this.data[key] ?? []), value] : [value];
  }
}

export const world = new World();

class FakeSocket extends EventTarget {
  readonly url: string;
  private isClosed = false;

  constructor(url: string) {
    super();
    this.url = url;
    world.schedule(() => {
      if (this.isClosed) return;
      world.sockets.add(this);
      world.deliver(() => this.hear(new Event('open')));
    }, 5);
  }

  hear(event: Event): void {
    if (!this.isClosed) this.dispatchEvent(event);
  }

  send(text: string): void {
    world.store(`socket ${text}`, text, text !== 'subscribe');
  }

  close(): void {
    this.isClosed = true;
    world.sockets.delete(this);
  }
}

function fakeFetch(path: string, { method = 'GET', body, signal }: RequestInit = {}): Promise<unknown> {
  if (method !== 'GET') world.store(path, body as string, method === 'POST');
  return new Promise((resolve, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason));
    world.schedule(() => world.deliver(() => resolve({ json: () => Promise.resolve(`from ${path}`) })), LATENCY_MS);
  });
}

function setTimer(run: () => void, delay: number, every?: number): number {
  const id: number = world.schedule(() => world.deliver(run, id), delay, every);
  return id;
}

const start = Date.now();
Date.now = (): number => start + world.now;
// React slices a transition by this clock, and on a busy machine would take more turns in one run than in the other.
performance.now = (): number => world.now;
// oxlint-disable-next-line typescript/unbound-method -- it is called on a history below
const { pushState } = History.prototype;
History.prototype.pushState = function countingPushState(...args): void {
  world.pushes++;
  pushState.apply(this, args);
};
Object.assign(window, {
  setTimeout: (run: () => void, delay = 0) => setTimer(run, delay),
  setInterval: (run: () => void, delay: number) => setTimer(run, delay, delay),
  clearTimeout: (id: number) => world.cancel(id),
  clearInterval: (id: number) => world.cancel(id),
  fetch: fakeFetch,
  WebSocket: FakeSocket,
});
