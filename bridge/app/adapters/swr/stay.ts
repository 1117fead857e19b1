import { shareUnchanged } from '../../../core/values/share';
import type { Rows } from '../apollo/keyed-state';
import { valueAt, type Internals, type Mutation, type Request, type Row, type SwrCache, type Value } from './cache';

/** Older than any request. A mutation of the past that ends later finds it, and writes nothing. */
const NO_MUTATION: Mutation = [-1, -1];
/** No real request has this timestamp. */
const PLACEHOLDER = 0;

/** Keeps the present's values, requests and mutation timestamps, which decide whether SWR takes a reply. */
export class Stay {
  readonly values: ReadonlyMap<string, Value | undefined>;
  private readonly state: Rows<Row>;
  private readonly internals: Internals;
  private readonly mutations: Internals[1];
  private readonly preloads: Internals[3];
  private readonly requests: Internals[2];
  private readonly open = new Map<string, Request>();

  constructor(cache: SwrCache, internals: Internals, state: Rows<Row>) {
    this.state = state;
    this.internals = internals;
    this.values = new Map(Array.from(cache.keys(), (key) => [key, valueAt(cache, key)]));
    [this.mutations, this.requests, this.preloads] = [{ ...internals[1] }, { ...internals[2] }, { ...internals[3] }];
    for (const [key, request] of Object.entries(this.requests)) {
      if (!request || !this.values.get(key)?.isValidating) continue;
      this.open.set(key, request);
      const close = (): void => void this.open.delete(key);
      Promise.resolve(request[0]).then(close, close);
    }
  }

  isDeparture(state: Rows<Row>): boolean {
    return shareUnchanged(state, this.state) === this.state;
  }

  /** Undoes what the past has done to the timestamps, so that SWR discards its replies and takes the present's. */
  forgetPast(): void {
    const [, mutations, requests, preloads] = this.internals;
    for (const key of Object.keys(mutations))
      if (mutations[key] !== this.mutations[key]) mutations[key] = this.mutations[key] ?? [...NO_MUTATION];
    for (const key of Object.keys(requests)) if (requests[key] !== this.requests[key]) delete requests[key];
    for (const [key, request] of this.open) requests[key] = request;
    for (const key of Object.keys(preloads)) delete preloads[key];
    Object.assign(preloads, this.preloads);
  }

  /** A hook that mounts does not revalidate a key that was just fetched. So each key with data is made to seem so. */
  preventRevalidation(state: Rows<Row>): void {
    const [, , requests] = this.internals;
    this.allowRevalidation();
    for (const [key, row] of Object.entries(state))
      if (row?.data !== undefined) requests[key] ??= [row.data, PLACEHOLDER];
  }

  allowRevalidation(): void {
    const [, , requests] = this.internals;
    for (const key of Object.keys(requests)) if (requests[key]?.[1] === PLACEHOLDER) delete requests[key];
  }

  /** Whether a request, of the present or of the past, will still write its reply. */
  isFetching(key: string): boolean {
    const request = this.internals[2][key];
    return request !== undefined && (request !== this.requests[key] || this.open.has(key));
  }
}
