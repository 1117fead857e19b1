import { Secrets } from '../../../core/codec/secrets';
import { DEFAULT_MAX_BYTES } from '../../../core/limits';
import { WeakList } from '../../../core/weak-list';
import { shared } from '../../../core/shared';

/** One store's history, as the page's budget sees it. Those of other copies of the bridge are among them. */
export interface Account {
  /** Its app has set `maxEntries`, which lifts the default budget. */
  readonly isBoundedByCount: boolean;
  /** What its listed entries weigh. */
  readonly bytes: number;
  /** The time of its oldest entry, unless that is its last, which always stays. */
  readonly oldestTime: number | undefined;
  /** Returns what that frees. */
  dropOldest(): number;
  onDropped(): void;
  /** Every key, label and value without children that it keeps. */
  leaves(): Iterable<unknown>;
}

/** Dropping a little more than is needed makes the search for the oldest rare. */
const LOW_WATER = 0.9;
/** The stores that are kept alive though the app may have let go of them, and their share of the budget. */
const MAX_HELD = 100;
const HELD_SHARE = 0.25;
/** Looking for secrets that can be forgotten reads the whole history, so it waits until they have this share. */
const SECRETS_SHARE = 1 / 32;

/** The one size budget of all histories in a frame, a worker or a process. The oldest entries go first. */
export class Budget {
  readonly secrets: Secrets = new Secrets();
  /** Set by the app. */
  maxBytes: number | undefined;
  private readonly accounts = new WeakList<Account>();
  /** The latest stores, with the size of their first state. Any other lives as long as the app holds it. */
  private readonly held = new Map<Account, number>();
  private heldBytes = 0;
  /** Never less than the true sum. */
  private spent = 0;
  private secretsKept = 0;

  get limit(): number {
    return this.maxBytes ?? DEFAULT_MAX_BYTES;
  }

  covers(account: Account): boolean {
    return this.maxBytes !== undefined || !account.isBoundedByCount;
  }

  open(account: Account, stateBytes: number): void {
    const { held } = this;
    this.accounts.add(account);
    held.set(account, stateBytes);
    this.heldBytes += stateBytes;
    for (const [oldest] of held) {
      if (oldest === account || (held.size <= MAX_HELD && this.heldBytes <= this.limit * HELD_SHARE)) break;
      this.letGo(oldest);
    }
  }

  letGo(account: Account): void {
    this.heldBytes -= this.held.get(account) ?? 0;
    this.held.delete(account);
  }

  close(account: Account, hadSecrets: boolean): void {
    this.letGo(account);
    this.accounts.delete(account);
    if (hadSecrets) this.forgetSecrets();
  }

  spend(account: Account, bytes: number): void {
    if (this.covers(account) && (this.spent += bytes) > this.limit) this.makeRoom();
    if (this.secrets.bytes > 2 * this.secretsKept + this.limit * SECRETS_SHARE) this.forgetSecrets();
  }

  private makeRoom(): void {
    const accounts = [...this.accounts].filter((account) => this.covers(account));
    this.spent = accounts.reduce((sum, { bytes }) => sum + bytes, 0);
    const goal = this.limit * LOW_WATER;
    const byAge = (a: Account, b: Account): number => b.oldestTime! - a.oldestTime!;
    const queue = accounts.filter(({ oldestTime }) => oldestTime !== undefined).sort(byAge);
    const trimmed = new Set<Account>();
    for (let oldest = queue.pop(); oldest && this.spent > goal; oldest = queue.pop()) {
      const until = queue.at(-1)?.oldestTime ?? Infinity;
      while (this.spent > goal && oldest.oldestTime! <= until) this.spent -= oldest.dropOldest();
      trimmed.add(oldest);
      if (oldest.oldestTime === undefined) continue;
      queue.splice(queue.findLastIndex((other) => other.oldestTime! > oldest.oldestTime!) + 1, 0, oldest);
    }
    for (const account of trimmed) account.onDropped();
  }

  private forgetSecrets(): void {
    const { accounts } = this;
    this.secrets.keepOnly(
      (function* leaves() {
        for (const account of accounts) yield* account.leaves();
      })(),
    );
    this.secretsKept = this.secrets.bytes;
  }
}

const SHARED = /* @__PURE__ */ Symbol.for('mcrel.budget.1');

export function pageBudget(): Budget {
  return shared<Budget>(SHARED, () => new Budget());
}
