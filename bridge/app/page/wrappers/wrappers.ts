import { isPage } from '../../../core/runtime';
import { Pause } from '../pause/pause';
import { captureStack } from '../stack';
import type { WaitingEvents } from '../pause/waiting';
import { Addresses } from './addresses';
import { BriefWork } from './brief-work';
import { Cookies } from './cookies';
import { wrapFetch } from './fetch';
import { wrapIndexedDb } from './indexed-db';
import { Requests } from './requests';
import { Sockets } from './sockets';
import { Timers } from './timers';
import { WebStorage } from './web-storage';
import { WindowEvents } from './window-events';
import { wrapXhr } from './xhr';

/** The last frame of code that a console or a test runner has sent. */
const TYPED_IN = /(at <anonymous>|UtilityScript.*|debugger eval code):\d+:\d+\)?\s*$/;

/** The simulated DOM of a test in Node has a window too, but one that is written in JavaScript. */
export const isBrowserPage = (): boolean =>
  isPage() && typeof Storage === 'function' && Function.prototype.toString.call(Storage).includes('[native code]');

/** Everything that stands between the app and the browser. Making one installs them all, for good. */
export class Wrappers {
  readonly pause: Pause;
  readonly timers: Timers;
  readonly requests: Requests;
  readonly sockets: Sockets;
  readonly windowEvents: WindowEvents;
  readonly storage: WebStorage;
  readonly cookies: Cookies;
  readonly briefWork: BriefWork = new BriefWork();
  readonly addresses: Addresses;
  private readonly installedAt = performance.now();

  constructor(events: WaitingEvents) {
    const pause = (this.pause = new Pause(events));
    this.timers = new Timers(pause);
    this.requests = new Requests(pause);
    wrapFetch(pause, this.requests);
    wrapXhr(pause, this.requests);
    this.sockets = new Sockets(pause, this.timers);
    this.windowEvents = new WindowEvents(pause);
    this.storage = new WebStorage(pause);
    this.cookies = new Cookies(pause);
    wrapIndexedDb(pause);
    this.addresses = new Addresses(pause);
  }

  /** What the past has written, and would save if it became the present. */
  get unsaved(): string[] {
    return [...this.storage.unsavedKeys, ...Array.from(this.cookies.unsaved.keys(), (name) => `cookie ${name}`)];
  }

  /** Whether the running code was probably called by something that the page started before the wrappers came. */
  get isInEarlierCallback(): boolean {
    if (this.pause.isInCallback) return false;
    const { target } = (globalThis as { event?: Event }).event ?? {};
    if (target) return this.sockets.isStranger(target);
    return (this.timers.hadEarlier || this.hasEarlierReply()) && !TYPED_IN.test(captureStack(Infinity));
  }

  /** Call once the phase is live. */
  finish(isBranch: boolean): void {
    for (const part of [this.requests, this.sockets, this.storage, this.cookies]) part.finish(isBranch);
  }

  /** A request's timing is listed only once its body has come, so the last second counts. */
  private hasEarlierReply(): boolean {
    return (performance.getEntriesByType('resource') as PerformanceResourceTiming[]).some(
      ({ startTime, responseEnd }) => startTime < this.installedAt && responseEnd > performance.now() - 1_000,
    );
  }
}
