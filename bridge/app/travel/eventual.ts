/** A paused page needs several tasks for what any other does at once. */
export type Eventual<Result> = Result | Promise<Result>;

/** Not `instanceof`: zone.js replaces the global `Promise`, and an async function does not use that one. */
export const isPending = <Result>(value: Eventual<Result>): value is Promise<Result> =>
  typeof (value as Partial<Promise<Result>> | null | undefined)?.then === 'function';

export function after<Result>(first: Eventual<unknown>, next: () => Eventual<Result>): Eventual<Result> {
  return isPending(first) ? first.then(next) : next();
}
