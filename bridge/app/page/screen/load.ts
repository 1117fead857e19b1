import { clockNow } from '../../../core/runtime';

/** A snapshot of this many takes about half a second. */
const MAX_ELEMENTS = 40_000;
const MAX_RECORDS = 50_000;
/** The share of the page's time that recording may take, and how much of it can be saved up. */
const SHARE = 0.25;
const MAX_CREDIT_MS = 1_500;

const TOO_LARGE = `This page has more than ${MAX_ELEMENTS.toLocaleString('en-US')} elements.`;
const TOO_BUSY = 'This page changes too much, and recording it would slow it down.';

/** Keeps the recording from freezing the page. Each method gives the reason to stop, if there is one. */
export class Load {
  /** Never less than the true count. */
  private elements = 0;
  private credit = MAX_CREDIT_MS;
  private creditedAt = clockNow();

  checkPage(): string | undefined {
    this.elements = document.getElementsByTagName('*').length;
    return this.elements > MAX_ELEMENTS ? TOO_LARGE : undefined;
  }

  checkMutations(records: readonly MutationRecord[]): string | undefined {
    if (records.length > MAX_RECORDS) return TOO_BUSY;
    for (const { type, addedNodes } of records)
      if (type === 'childList')
        for (const node of addedNodes as NodeListOf<Element>)
          this.elements += 1 + (node.firstElementChild ? node.getElementsByTagName('*').length : 0);
    return this.elements > MAX_ELEMENTS ? this.checkPage() : undefined;
  }

  spend(work: () => void): string | undefined {
    const start = clockNow();
    work();
    const end = clockNow();
    // A breakpoint, or a busy machine, can stretch one piece of work to any length.
    const spent = Math.min(end - start, MAX_CREDIT_MS / 3);
    this.credit = Math.min(MAX_CREDIT_MS, this.credit + (end - this.creditedAt) * SHARE) - spent;
    this.creditedAt = end;
    return this.credit < 0 ? TOO_BUSY : undefined;
  }
}
