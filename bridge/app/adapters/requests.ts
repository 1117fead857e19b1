import { randomId } from '../../core/protocol/messages';

export interface RequestFacts {
  /** The row's key. */
  readonly key: string;
  readonly name: string;
  readonly argument: unknown;
  readonly isUnderWay: boolean;
  /** Present if it has just failed, also as `undefined`: a promise can reject with no reason. */
  readonly error?: unknown;
  /** It ended with neither data nor an error. */
  readonly isAborted?: boolean;
  /** It starts in the place of the one under way, which is aborted. */
  readonly isRestart?: boolean;
}

/** Describes the start and the end of each request as Redux Toolkit does, so that the debugger reads them alike. */
export class Requests {
  private readonly open = new Map<string, string>();
  private readonly prefix = randomId();
  private count = 0;

  has(key: string): boolean {
    return this.open.has(key);
  }

  /** The action for an entry, if a request starts or ends with it. */
  actionFor(type: string, facts: RequestFacts): object | undefined {
    const { key, name, argument, isUnderWay, error, isAborted, isRestart } = facts;
    const replaces = isRestart ? this.open.get(key) : undefined;
    const known = isRestart ? undefined : this.open.get(key);
    if (isUnderWay === (known !== undefined)) return undefined;
    const requestId = known ?? `${this.prefix}-${++this.count}`;
    if (isUnderWay) this.open.set(key, requestId);
    else this.open.delete(key);
    const requestStatus = isUnderWay ? 'pending' : 'error' in facts || isAborted ? 'rejected' : 'fulfilled';
    const meta = {
      requestId,
      requestStatus,
      requestName: name,
      arg: argument,
      ...(isAborted && { aborted: true }),
      ...(replaces && { replaces }),
    };
    return { type, meta, ...(error !== undefined && { error }) };
  }
}
