import { isOwnWork } from '../../../core/runtime';
import { pageCauses, type Cause } from '../causes';
import type { RecordedRequest, RequestFacts } from '../page-listener';
import { isDevServerAddress, type Pause } from '../pause/pause';
import { bytesOf } from '../pause/waiting';
import { BODY_READS, copyBody, factsOf, isAbort } from './request-facts';
import { labelOf, type Requests, type Trip } from './requests';
import { absolute, prototypeOf, wrapClass, wrapMethod, type Method } from './wrap';

interface Gate {
  readonly signal?: AbortSignal | undefined;
  readonly isFree?: () => boolean;
  readonly request?: RecordedRequest | undefined;
  readonly onValue?: (value: unknown, request: RecordedRequest) => void;
  /** For a read of no known request: what the code that reads was called for. */
  readonly cause?: Cause | undefined;
}

const noteBody = (value: unknown, request: RecordedRequest): void => request.noteBody(() => value);

const signalOf = (input: unknown, init: RequestInit | undefined): AbortSignal | undefined =>
  init?.signal ?? (input instanceof Request ? input.signal : undefined);

/** Wraps fetch, beacons, and the reads of bodies and streams. */
export function wrapFetch(pause: Pause, requests: Requests): void {
  /** Replies to the debugger, and from a dev server. */
  const free = new WeakSet<object>();

  const recorded = new WeakMap<object, RecordedRequest>();
  const causes = pageCauses();

  function gate(result: unknown, trip: Trip, { signal, isFree, request, onValue, cause }: Gate = {}): Promise<unknown> {
    function pass(outcome: () => unknown, wasAborted: boolean, bytes?: number): unknown {
      const settle = (): unknown => (causes.enter(request?.cause() ?? cause), outcome());
      if (pause.waiting.isBlocking && isFree?.()) return (requests.drop(trip), setFree(settle()));
      let resume: (() => void) | undefined;
      if (!requests.delay(trip, () => resume!(), wasAborted, bytes)) return settle();
      return new Promise<void>((resolve) => (resume = resolve)).then(settle);
    }
    return Promise.resolve(result).then(
      (value) => {
        if (request) onValue?.(value, request);
        return pass(() => value, false, bytesOf((value as { value?: unknown } | undefined)?.value ?? value));
      },
      (error: unknown) => {
        const wasAborted =
          isAbort(error) || (signal?.aborted === true && (error as Error | undefined)?.name !== 'TimeoutError');
        // A body that is no JSON came all the same.
        if (wasAborted || trip.describe) request?.end(wasAborted ? 'aborted' : 'failed');
        return pass(() => {
          throw error;
        }, wasAborted);
      },
    );
  }

  function noteReply(response: unknown, request: RecordedRequest): void {
    // A test's mock may answer with anything.
    if (Object(response) === response) recorded.set(response as object, request);
    request.end(Number((response as Response | undefined)?.status) || 0);
  }

  function setFree(response: unknown): unknown {
    if (response instanceof Response) free.add(response);
    return response;
  }

  wrapMethod(window, 'fetch', (call, args) => {
    const [input, init] = args as [unknown, RequestInit | undefined];
    if (isOwnWork()) return (call() as Promise<unknown>).then(setFree);
    const describe = (): RequestFacts => factsOf(input, init);
    const isFree = (): boolean => isDevServerAddress(describe().address);
    const given = signalOf(input, init);
    if (pause.owner === 'present') {
      const request = requests.record(describe());
      if (request?.wantsBody && input instanceof Request) copyBody(input, request);
      return gate(call(), requests.watch(describe), { signal: given, isFree, request, onValue: noteReply });
    }
    if (isFree()) return (call() as Promise<unknown>).then(setFree);

    const trip = requests.watch(describe);
    const controller = new AbortController();
    const signal = given ? AbortSignal.any([given, controller.signal]) : controller.signal;
    const result = new Promise((resolve, reject) => {
      const fail = (): void => reject(signal.reason);
      if (signal.aborted) return fail();
      signal.addEventListener('abort', fail);
      const transport = {
        send: () => void (call([input, { ...init, signal }]) as Promise<unknown>).then(resolve, reject),
        abort: () => controller.abort(new DOMException('Mcrel aborted a request of the past.', 'AbortError')),
      };
      const facts = describe();
      if (facts.method !== 'POST' || facts.body !== undefined || !(input instanceof Request))
        return requests.route(trip, facts, transport);
      // Only its body tells whether it is a GraphQL query.
      const route = (body?: string): void =>
        void pause.runFor(trip.owner, () => signal.aborted || requests.route(trip, { ...facts, body }, transport));
      input
        .clone()
        .text()
        .then(route, () => route());
    });
    return gate(result, trip, { signal });
  });

  for (const name of BODY_READS)
    wrapMethod<Response>(Response.prototype, name, (call, _, response) =>
      free.has(response)
        ? call()
        : gate(call(), requests.watch(), {
            request: recorded.get(response),
            onValue: noteBody,
            cause: causes.current(),
          }),
    );
  wrapMethod<Response>(Response.prototype, 'clone', (call, _, response) => {
    const [copy, request] = [call() as Response, recorded.get(response)];
    if (request) recorded.set(copy, request);
    return copy;
  });

  const gateChunk = (call: () => unknown): unknown =>
    gate(call(), requests.watch(undefined, true), { cause: causes.current() });
  for (const name of ['ReadableStreamDefaultReader', 'ReadableStreamBYOBReader'])
    wrapMethod(prototypeOf(name), 'read', gateChunk);
  const { values } = new ReadableStream() as { values?: (this: unknown) => object };
  if (values) wrapMethod(Object.getPrototypeOf(values.call(new ReadableStream())) as object, 'next', gateChunk);

  // A stream that is piped is read by the browser, which then calls the app's sink.
  wrapClass('WritableStream', (create, args) => {
    const [sink] = args as [UnderlyingSink | undefined];
    if (typeof sink?.write !== 'function' || pause.owner === 'past') return create();
    const gated: Record<string, unknown> = { type: sink.type };
    for (const name of ['start', 'write', 'close', 'abort'] as const) {
      const method = sink[name] as Method | undefined;
      if (!method) continue;
      gated[name] = (...given: unknown[]): unknown => {
        const call = (): unknown => Reflect.apply(method, sink, given);
        if (name === 'start' || !pause.waiting.isBlocking) return call();
        return new Promise<void>((run) => pause.waiting.add({ kind: 'replies', bytes: bytesOf(given[0]), run })).then(
          call,
        );
      };
    }
    return create(args.with(0, gated));
  });

  // Like any timer of the present, it must not overtake a reply that came in time.
  wrapMethod(AbortSignal, 'timeout', (call) => {
    const signal = call() as AbortSignal;
    if (pause.owner !== 'present' || isOwnWork()) return signal;
    const controller = new AbortController();
    const run = (): void => controller.abort(signal.reason);
    signal.addEventListener('abort', () =>
      pause.waiting.isBlocking ? pause.waiting.add({ kind: 'timers', run }) : run(),
    );
    return controller.signal;
  });

  wrapMethod(Navigator.prototype, 'sendBeacon', (call, [url]) => {
    if (!pause.blocks || pause.letsThrough(absolute(url))) return call();
    pause.withhold({ label: labelOf({ method: 'Beacon', address: absolute(url) }), send: () => void call() });
    return true;
  });
}
