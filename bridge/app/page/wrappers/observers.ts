// For a page that is recorded and never paused. The wrappers beside these do the same, and can also hold the app.
import { isOwnWork } from '../../../core/runtime';
import { pageCauses } from '../causes';
import type { PageListener, RecordedRequest, RequestFacts } from '../page-listener';
import { BODY_READS, copyBody, factsOf, isAbort } from './request-facts';
import { absolute, onConstruct, prototypeOf, wrapMethod } from './wrap';

/** What goes wrong in recording must not reach the app. */
function quietly<Result>(run: () => Result): Result | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}

function observeFetch(listener: PageListener): void {
  const requests = new WeakMap<object, RecordedRequest>();
  function follow(
    result: unknown,
    request: RecordedRequest,
    onValue: (value: unknown) => void,
    onError?: (error: unknown) => void,
  ): unknown {
    const settle = (note: () => void): void => quietly(() => (note(), pageCauses().enter(request.cause())));
    return Promise.resolve(result).then(
      (value) => (settle(() => onValue(value)), value),
      (error: unknown) => {
        settle(() => onError?.(error));
        throw error;
      },
    );
  }
  wrapMethod(window, 'fetch', (call, [input, init]) => {
    const request = isOwnWork() ? undefined : quietly(() => listener.onRequest(factsOf(input, init as RequestInit)));
    if (!request) return call();
    if (request.wantsBody && input instanceof Request) quietly(() => copyBody(input, request));
    const onReply = (reply: unknown): void => (
      request.end((reply as Response).status),
      void requests.set(reply as Response, request)
    );
    return follow(call(), request, onReply, (error) => request.end(isAbort(error) ? 'aborted' : 'failed'));
  });
  const replies = prototypeOf('Response');
  for (const name of BODY_READS)
    wrapMethod<Response>(replies, name, (call, _, reply) => {
      const request = requests.get(reply);
      return request ? follow(call(), request, (body) => request.noteBody(() => body)) : call();
    });
  wrapMethod<Response>(replies, 'clone', (call, _, reply) => {
    const copy = call() as Response;
    if (requests.has(reply)) requests.set(copy, requests.get(reply)!);
    return copy;
  });
}

function observeXhr(listener: PageListener): void {
  const exchanges = new WeakMap<
    XMLHttpRequest,
    Omit<RequestFacts, 'body'> & { request?: RecordedRequest | undefined }
  >();
  onConstruct<XMLHttpRequest>('XMLHttpRequest', (xhr) => {
    for (const type of ['readystatechange', 'load', 'abort', 'loadend'])
      xhr.addEventListener(type, (event) =>
        quietly(() => {
          const request = exchanges.get(xhr)?.request;
          if (!request || xhr.readyState !== XMLHttpRequest.DONE) return;
          if (type === 'abort') return request.end('aborted');
          if (type === 'readystatechange') request.end(xhr.status || 'failed');
          if (type === 'readystatechange' && xhr.status) request.noteBody(() => xhr.response || undefined);
          pageCauses().enter(request.cause(), event);
        }),
      );
  });
  wrapMethod<XMLHttpRequest>(prototypeOf('XMLHttpRequest'), 'open', (call, [method, url], xhr) => {
    exchanges.set(xhr, { method: String(method).toUpperCase(), address: absolute(url) });
    return call();
  });
  wrapMethod<XMLHttpRequest>(prototypeOf('XMLHttpRequest'), 'send', (call, [body], xhr) => {
    const exchange = exchanges.get(xhr);
    if (exchange) exchange.request = quietly(() => listener.onRequest({ ...exchange, body }));
    return call();
  });
}

/** Tells `listener` of requests, socket messages and navigations, for good. */
export function observePage(listener: PageListener): void {
  observeFetch(listener);
  observeXhr(listener);
  onConstruct<WebSocket>('WebSocket', (socket) =>
    socket.addEventListener('message', (event) =>
      quietly(() => pageCauses().enter(listener.onMessage('in', socket.url, event.data), event)),
    ),
  );
  wrapMethod<WebSocket>(prototypeOf('WebSocket'), 'send', (call, [data], socket) => {
    quietly(() => listener.onMessage('out', socket.url, data));
    return call();
  });
  for (const way of ['push', 'replace'] as const)
    wrapMethod(History.prototype, `${way}State`, (call) => (call(), quietly(() => listener.onNavigation(way))));
  // A link to a fragment makes this event too, inside its click.
  window.addEventListener('popstate', () =>
    quietly(() =>
      listener.onNavigation(pageCauses().current()?.link && pageCauses().isInCallback ? 'push' : 'traverse'),
    ),
  );
}
