import { STACK_GOES_ON, type EntryDetails } from '../../../core/log/entry';
import { clockNow } from '../../../core/runtime';
import { captureStack } from '../../page/stack';

export interface TraceOptions {
  /** Left out, call sites are captured within a time budget. A function gives the stack for an action. */
  readonly trace?: boolean | ((action: unknown) => unknown) | undefined;
  readonly traceLimit?: number | undefined;
}

/** RTK Query passes through the middleware twice, some 40 frames, before it reaches the app. */
const DEFAULT_FRAMES = 64;
const MAX_FRAMES = 200;
const MAX_SHARED_STACKS = 1_000;

/** The share of the page's time that call sites may take, and how much of it can be saved up. */
const SHARE = 0.01;
const MAX_CREDIT_MS = 4;
/** Browsers round their clocks to more than one capture takes. */
const MIN_CHARGE_MS = 0.02;
/** A longer capture was interrupted by something else. */
const MAX_CHARGE_MS = 0.25;

const IN_BURST: EntryDetails = { untraced: 'burst' };
const TURNED_OFF: EntryDetails = { untraced: 'off' };

/** Captures where the app's updates come from. */
export class Tracer {
  /** Whether bursts are captured in full too. */
  capturesAll: boolean;
  private readonly trace: TraceOptions['trace'];
  private readonly frames: number;
  private credit = MAX_CREDIT_MS;
  private creditedAt = 0;
  /** The labels that have a call site since the credit was last full. */
  private readonly labels = new Set<unknown>();
  /** Updates from one line have one stack, which is kept once. */
  private readonly shared = new Map<string, EntryDetails>();

  constructor({ trace, traceLimit }: TraceOptions) {
    this.trace = trace;
    this.capturesAll = Boolean(trace);
    this.frames = Number(traceLimit) >= 1 ? Math.min(Math.floor(traceLimit!), MAX_FRAMES) : DEFAULT_FRAMES;
  }

  /** `innerFrames` is how many frames lie between this one and the app's own code. */
  capture(label: unknown, action: unknown, innerFrames: number): EntryDetails | undefined {
    if (this.capturesAll && typeof this.trace === 'function') {
      const stack = this.trace(action);
      return typeof stack === 'string' && stack !== '' ? { stack } : undefined;
    }
    const skipped = innerFrames + 2;
    if (this.capturesAll) return this.detailsOf(captureStack(skipped + this.frames + 1, skipped), skipped);
    if (this.trace === false) return TURNED_OFF;
    if (!this.canAfford(label)) return IN_BURST;
    const start = clockNow();
    const details = this.detailsOf(captureStack(skipped + this.frames + 1, skipped), skipped);
    this.credit -= Math.max(MIN_CHARGE_MS, Math.min(clockNow() - start, MAX_CHARGE_MS));
    this.labels.add(label);
    return details;
  }

  /** The one different update in a burst is the likeliest to be looked for, so a new label may overdraw. */
  private canAfford(label: unknown): boolean {
    const now = Date.now();
    if (now !== this.creditedAt) {
      this.credit = Math.min(MAX_CREDIT_MS, this.credit + Math.abs(now - this.creditedAt) * SHARE);
      this.creditedAt = now;
      if (this.credit > 0) this.labels.clear();
    }
    return this.credit > 0 || (this.credit > -MAX_CREDIT_MS && !this.labels.has(label));
  }

  private detailsOf(captured: string, skipped: number): EntryDetails {
    let details = this.shared.get(captured);
    if (!details) {
      const lines = captured.trimEnd().split('\n').slice(skipped);
      const kept = lines.slice(0, this.frames);
      if (lines.length > kept.length) kept.push(STACK_GOES_ON);
      if (this.shared.size === MAX_SHARED_STACKS) this.shared.clear();
      this.shared.set(captured, (details = { stack: kept.join('\n') }));
    }
    return details;
  }
}
