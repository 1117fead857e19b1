import type { RecordedRequest, RequestFacts } from '../page-listener';
import { absolute, prototypeOf } from './wrap';

const readText = /* @__PURE__ */ (() => prototypeOf('Request') && Reflect.get(Request.prototype, 'text'))();

export const BODY_READS = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'];

/** Only text is copied, so that an upload is neither held in memory nor slowed. */
export function copyBody(input: Request, request: RecordedRequest): void {
  if (input.bodyUsed || !/json|text|urlencoded|graphql/.test(input.headers.get('Content-Type') ?? '')) return;
  const note = (text: string): void => (text ? request.noteSentBody(text) : undefined);
  // Not the wrapped method, which is for reads that the app waits for.
  void readText?.call(input.clone()).then(note, () => {});
}

export const isAbort = (error: unknown): boolean => (error as Error | undefined)?.name === 'AbortError';

export function factsOf(input: unknown, init: RequestInit | undefined): RequestFacts {
  const request = input instanceof Request ? input : undefined;
  const method = String(init?.method ?? request?.method ?? 'GET').toUpperCase();
  return { method, address: request?.url ?? absolute(input), body: init?.body };
}
