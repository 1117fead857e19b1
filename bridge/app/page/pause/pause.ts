import { isOwnWork } from '../../../core/runtime';
import type { PageListener } from '../page-listener';
import type { AddressPattern } from './pause-option';
import { inOwnTask } from '../tasks';
import { Waiting, type WaitingEvents } from './waiting';

/** For whom the app's code is running. `return`: the effects that answer the return to the present. */
export type Owner = 'present' | 'past' | 'return';

/** A request, a message or a write that the page did not let out. */
export interface Withheld {
  readonly label: string;
  readonly send?: () => void;
  /** Tells the app that it will not be sent. */
  readonly cancel?: () => void;
}

const MAX_WITHHELD = 1_000;
const MAX_PROBLEMS = 10;
/** Code that tries again at once, for ever, must not keep the page busy. */
const MAX_CANCELS = 2_000;
/** The sockets and the helpers of Vite, Next.js and webpack. */
const DEV_SERVER = /\/(_next\/(webpack-)?hmr|__nextjs|__webpack_hmr|sockjs-node|ng-cli-ws|__open-in-editor)/;

export const isDevServerAddress = (address: string): boolean => DEV_SERVER.test(address);

/** What every wrapper asks: whether the page is paused, and for whom the code that calls it is running. */
export class Pause {
  phase: 'live' | 'past' | 'returning' = 'live';
  /** This return goes to a present that the server has not heard of last, so what its effects send is real. */
  letsOut: boolean = false;
  /** Goes up with each store write. */
  writes: number = 0;
  /** Goes up whenever the app is given something to answer. */
  activity: number = 0;
  /** Something that started before the wrappers has been seen to go on in the past. */
  hasMissed: boolean = false;
  /** The app is answering a jump. */
  isMoving: boolean = false;
  /** The running code has been told that a request of the return failed. */
  isAfterReturnsRequest: boolean = false;
  /** Records what passes through the wrappers. */
  listener: PageListener | undefined;
  readonly waiting: Waiting;
  readonly except: AddressPattern[] = [];
  /** What could not be paused or given back. */
  readonly problems: Set<string> = new Set();
  withheld: Withheld[] = [];
  readonly onChange: () => void;
  private taskOwner: Owner | undefined;
  private isInPastCallback = false;
  private cancels = 0;

  constructor(events: WaitingEvents) {
    this.waiting = new Waiting(events);
    this.onChange = () => events.onChange();
  }

  get owner(): Owner {
    return this.taskOwner ?? (this.phase === 'live' ? 'present' : this.phase === 'past' ? 'past' : 'return');
  }

  /** Whether what the running code sends, saves or stops must be kept from the world and from the present. */
  get blocks(): boolean {
    const { owner } = this;
    return (owner === 'past' || (owner === 'return' && !this.letsOut)) && !isOwnWork();
  }

  /** Whether the running code was called by a wrapper, or is a microtask of such a call. */
  get isInCallback(): boolean {
    return this.isInPastCallback || this.taskOwner !== undefined;
  }

  start(): void {
    this.phase = 'past';
    this.letsOut = false;
    this.cancels = 0;
    this.problems.clear();
  }

  /** Call before a timer or a reply of the past runs in the past. */
  noteCallback(): void {
    if (this.isInPastCallback) return;
    this.isInPastCallback = true;
    inOwnTask(
      () => {},
      () => (this.isInPastCallback = false),
    );
  }

  /** Until it is called with `undefined`, which must be before the next task. */
  setTaskOwner(owner: Owner | undefined): void {
    this.taskOwner = owner;
    this.isAfterReturnsRequest = false;
    this.activity++;
  }

  /** Runs `run` and its microtasks for `owner`, in a task of their own. */
  runFor(owner: Owner, run: () => void): Promise<void> {
    this.activity++;
    return new Promise((resolve) =>
      inOwnTask(
        () => (this.setTaskOwner(owner), run()),
        () => (this.setTaskOwner(undefined), resolve()),
      ),
    );
  }

  letsThrough(address: string): boolean {
    const path = address.replace(location.origin, '').replace(location.origin.replace(/^http/, 'ws'), '');
    const matches = (pattern: AddressPattern): boolean =>
      typeof pattern === 'string'
        ? address.startsWith(pattern) || path.startsWith(pattern)
        : address.search(pattern) >= 0;
    return isDevServerAddress(address) || this.except.some(matches);
  }

  /** Only the past can become the present, so what any other owner sends is cancelled at once. */
  withhold(output: Withheld): void {
    if (this.phase !== 'past' && this.owner === 'return' && output.cancel && this.cancels++ < MAX_CANCELS)
      return void this.runFor('past', () => ((this.isAfterReturnsRequest = true), output.cancel!()));
    if (this.phase !== 'past') return this.cancel(output);
    if (this.withheld.push(output) > MAX_WITHHELD) this.cancel(this.withheld.shift()!);
    this.onChange();
  }

  forget(output: Withheld): void {
    this.withheld = this.withheld.filter((other) => other !== output);
    this.onChange();
  }

  /** Returns whether the app was told of any. */
  cancelWithheld(owner: Owner = 'past'): boolean {
    const outputs = this.withheld.splice(0);
    for (const output of outputs) this.cancel(output, owner);
    return outputs.some(({ cancel }) => cancel);
  }

  sendWithheld(): void {
    for (const { label, send } of this.withheld.splice(0)) {
      try {
        send?.();
      } catch {
        this.report(`${label} could not be sent.`);
      }
    }
  }

  report(problem: string): void {
    if (this.problems.size < MAX_PROBLEMS) this.problems.add(problem);
    this.onChange();
  }

  /** By default for the past, whoever asked, so that no retry becomes real. */
  private cancel({ cancel }: Withheld, owner: Owner = 'past'): void {
    if (cancel && this.cancels++ < MAX_CANCELS) void this.runFor(owner, cancel);
  }
}
