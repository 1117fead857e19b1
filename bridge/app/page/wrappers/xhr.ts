import { isOwnWork } from '../../../core/runtime';
import { pageCauses } from '../causes';
import type { RecordedRequest, RequestFacts } from '../page-listener';
import { isDevServerAddress, type Pause } from '../pause/pause';
import { isRead, labelOf, type Requests, type Trip } from './requests';
import { absolute, copyOf, onConstruct, prototypeOf, wrapMethod } from './wrap';

const EVENTS = ['readystatechange', 'progress', 'load', 'error', 'abort', 'timeout', 'loadend'];

interface Exchange {
  readonly method: string;
  readonly url: unknown;
  readonly isAsync: boolean;
  trip?: Trip | undefined;
  request?: RecordedRequest | undefined;
  hasEnded?: boolean;
  isSent?: boolean;
  isAborting?: boolean;
  /** The events that wait, by type. A handler reads the request's state as it is by then, so the last of each is enough. */
  held?: Map<string, Event> | undefined;
}

function noteEnd(xhr: XMLHttpRequest, exchange: Exchange): void {
  const { request, hasEnded, isAborting } = exchange;
  if (!request || hasEnded) return;
  exchange.hasEnded = true;
  request.end(xhr.status || (isAborting ? 'aborted' : 'failed'));
  if (xhr.status) request.noteBody(() => xhr.response || undefined);
}

/** Wraps XMLHttpRequest. Its upload's events are left alone: listening to them would cause a preflight request. */
export function wrapXhr(pause: Pause, requests: Requests): void {
  const exchanges = new WeakMap<XMLHttpRequest, Exchange>();
  let replaying: Event | undefined;

  function replay(xhr: XMLHttpRequest, exchange: Exchange): void {
    const { held } = exchange;
    exchange.held = undefined;
    for (const type of EVENTS) {
      replaying = held?.get(type);
      // A handler may have opened it again.
      if (replaying && exchanges.get(xhr) === exchange) xhr.dispatchEvent(replaying);
    }
    replaying = undefined;
  }

  function hear(this: XMLHttpRequest, event: Event): void {
    const exchange = exchanges.get(this);
    if (!exchange) return;
    if (this.readyState === XMLHttpRequest.DONE) noteEnd(this, exchange);
    // Opening and aborting tell the listeners inside the app's own call.
    if (this.readyState > XMLHttpRequest.OPENED && exchange.isAsync && !exchange.isAborting)
      pageCauses().enter(exchange.request?.cause(), event);
    if (event === replaying) return;
    const { trip } = exchange;
    if (trip && pause.waiting.isBlocking && isDevServerAddress(absolute(exchange.url))) {
      requests.drop(trip);
      exchange.trip = undefined;
    } else if (trip && this.readyState === XMLHttpRequest.DONE) {
      exchange.trip = undefined;
      if (requests.delay(trip, () => replay(this, exchange), exchange.isAborting === true)) exchange.held = new Map();
    } else if (trip && (trip.owner === 'present' ? pause.waiting.isBlocking : pause.phase !== 'past')) {
      // The last of the progress comes with the result.
      return event.stopImmediatePropagation();
    }
    if (!exchange.held) return;
    event.stopImmediatePropagation();
    exchange.held.set(event.type, copyOf(event));
  }

  function abort(xhr: XMLHttpRequest, exchange: Exchange, call: () => unknown): void {
    const { trip, isSent } = exchange;
    exchange.isAborting = true;
    call();
    if (!trip || isSent) return;
    // The browser says nothing of a request that it never sent.
    exchange.trip = undefined;
    exchange.held = new Map(['abort', 'loadend'].map((type) => [type, new ProgressEvent(type)]));
    if (!requests.delay(trip, () => replay(xhr, exchange), true)) replay(xhr, exchange);
  }

  const prototype = prototypeOf('XMLHttpRequest');
  onConstruct<XMLHttpRequest>('XMLHttpRequest', (xhr) => EVENTS.forEach((type) => xhr.addEventListener(type, hear)));
  wrapMethod<XMLHttpRequest>(prototype, 'open', (call, args, xhr) => {
    const earlier = exchanges.get(xhr);
    if (earlier?.trip) requests.drop(earlier.trip);
    if (!earlier?.hasEnded) earlier?.request?.end('aborted');
    exchanges.set(xhr, {
      method: String(args[0]).toUpperCase(),
      url: args[1],
      isAsync: args.length < 3 || Boolean(args[2]),
    });
    return call();
  });
  wrapMethod<XMLHttpRequest>(prototype, 'abort', (call, _, xhr) => {
    const exchange = exchanges.get(xhr);
    return exchange ? abort(xhr, exchange, call) : call();
  });
  wrapMethod<XMLHttpRequest>(prototype, 'send', (call, [body], xhr) => {
    const exchange = exchanges.get(xhr);
    if (!exchange || exchange.trip || isOwnWork()) return call();
    const describe = (): RequestFacts => ({ method: exchange.method, address: absolute(exchange.url), body });
    const isAway = pause.owner !== 'present';
    if (isAway && isDevServerAddress(describe().address)) return call();
    if (!exchange.isAsync) {
      if (!isAway) exchange.request = requests.record(describe());
      if (!pause.blocks || isRead(describe()) || pause.letsThrough(describe().address)) return call();
      pause.withhold({ label: labelOf(describe()) });
      throw new DOMException('The request was not sent, since the page shows its past.', 'NetworkError');
    }
    const send = (): void => {
      call();
      exchange.isSent = true;
    };
    if (!isAway) {
      exchange.request = requests.record(describe());
      send();
    }
    exchange.trip = requests.watch(describe);
    const abortIfOpen = (): void => {
      if (exchanges.get(xhr) === exchange && exchange.trip) xhr.abort();
    };
    if (isAway) requests.route(exchange.trip, describe(), { send, abort: abortIfOpen });
  });
}
