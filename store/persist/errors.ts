export type PersistErrorKind =
  'damaged' | 'newer' | 'migration' | 'invalid' | 'unsavable' | 'full' | 'storage' | 'conflict';

export class PersistError extends Error {
  override name = 'PersistError';
  readonly kind: PersistErrorKind;
  /** What could not be used: the stored text, or for a conflict the value that gave way. */
  readonly data: unknown;

  constructor(kind: PersistErrorKind, key: string, problem: string, details: { cause?: unknown; data?: unknown } = {}) {
    const { cause, data } = details;
    const reason =
      cause === undefined ? '' : `: ${(cause as Partial<Error> | null)?.message ?? String(cause as string)}`;
    super(`persist "${key}": ${problem}${reason}`, cause === undefined ? {} : { cause });
    this.kind = kind;
    this.data = data;
  }
}
