import type {
  ConsoleOutput,
  EntryLink,
  HttpRequest,
  Navigation,
  PageError,
  PageEvent,
  Step,
} from '../../../core/log/page-events';
import { clockNow, inMicrotask, setOwnTimeout } from '../../../core/runtime';
import { kindOf } from '../../../core/values/kind';
import { pageCauses, type Cause } from '../../page/causes';
import { aside, nextTime } from '../../page/clock';
import { describeAddress } from '../../page/describe-address';
import { watchConsole, watchErrors } from '../../page/errors';
import { pageEvents } from '../../page/events';
import { currentHref, frameOrigin, isReload } from '../../page/frame';
import type { PageListener, RecordedRequest, RequestFacts } from '../../page/page-listener';
import { captureStack } from '../../page/stack';
import { Steps } from '../../page/steps';
import { describeFailure } from '../causes/failure';
import {
  describeBody,
  describeError,
  describeFullAddress,
  describeOutput,
  hasContents,
  maskCredentials,
} from './texts';

/** Where the events are kept. */
export interface EventLog {
  /** False in the past, and while recording is paused. */
  readonly isRecording: boolean;
  add(event: PageEvent, stack?: string): EntryLink;
  /** Describes an entry anew. */
  amend(entry: EntryLink, event: PageEvent): void;
}

/** What React's side knows of an error. */
export type ErrorFacts = Partial<Pick<PageError, 'source' | 'component' | 'boundary' | 'changes'>>;

export const EVENTS_LAYER: string = 'Page';

const STACK_FRAMES = 30;
/** Ours, between the app's call and the recorder. */
const CONSOLE_FRAMES = 2;
const REQUEST_FRAMES = 3;
/** React 18 says which component threw in a second message. */
const AFTERWORD = /^(The above error occurred in|An error occurred in the <)/;
/** The most telling way in which one error can be heard of comes last. */
const SOURCE_RANKS: readonly PageError['source'][] = ['console', 'rejection', 'uncaught', 'boundary'];

const fullAddress = (address: string): string => describeFullAddress(address, frameOrigin());

/** The frames above the caller and `skipped` more. */
const stackAbove = (skipped: number): string =>
  captureStack(STACK_FRAMES)
    .trimEnd()
    .split('\n')
    .slice(3 + skipped)
    .join('\n');

/** To read a reactive object inside the app's call would subscribe the running effect to it. */
function readLater(args: readonly unknown[], onText: (message: string) => void): void {
  if (!args.some(hasContents)) return;
  inMicrotask(() => {
    try {
      onText(describeOutput(args, true));
    } catch {
      // The row keeps its first text.
    }
  });
}

/** Records the user's steps, and the page's navigations, requests, messages, errors and console. */
export class EventRecorder implements PageListener {
  /** Bodies, call sites and console output are recorded only for a debugger. */
  private isWatched = false;
  private hasConsole = false;
  private readonly log: EventLog;
  private readonly steps = new Steps();
  private step: EntryLink | undefined;
  private stepEvent: Step | undefined;
  private href = currentHref();
  private errorsTimer: ReturnType<typeof setTimeout> | undefined;
  /** React renders again after an error, and then tells of it in several ways. Those make one row. */
  private recentErrors: Map<string, { readonly entry: EntryLink; event: PageError }> | undefined;

  constructor(log: EventLog) {
    this.log = log;
    this.addUncaused({ type: 'navigation', way: isReload() ? 'reload' : 'load', address: fullAddress(this.href) });
    pageEvents().onUserEvent = (event) => this.hearUser(event);
    watchErrors((source, error) => this.addError(error, { source }), this.hearConsoleError.bind(this));
  }

  setWatched(isWatched: boolean): void {
    this.isWatched = isWatched;
    if (!isWatched || this.hasConsole) return;
    this.hasConsole = true;
    watchConsole(this.hearConsole.bind(this));
  }

  /** The page has been in its past, and may be at another address now. */
  resume(): void {
    this.steps.forget();
    this.href = currentHref();
  }

  onNavigation(way: Navigation['way']): void {
    if (!this.log.isRecording || currentHref() === this.href) return;
    this.href = currentHref();
    const event: PageEvent = { type: 'navigation', way, address: fullAddress(this.href) };
    if (way === 'traverse') this.addUncaused(event);
    else this.log.add(event);
  }

  onRequest({ method, address, body }: RequestFacts): RecordedRequest | undefined {
    const { log } = this;
    if (!log.isRecording) return undefined;
    const requestBody = this.isWatched && describeBody(body);
    let event: HttpRequest = {
      type: 'request',
      method,
      address: fullAddress(address),
      state: 'pending',
      ...(requestBody && { requestBody }),
    };
    const link = log.add(event, this.isWatched ? stackAbove(REQUEST_FRAMES) : undefined);
    const start = clockNow();
    let shortAddress: string | undefined;
    const amend = (more: Partial<HttpRequest>): void => log.amend(link, (event = { ...event, ...more }));
    const elapsed = (): number => Math.round(clockNow() - start);
    return {
      cause: () => ({
        kind: 'reply',
        address: (shortAddress ??= describeAddress(address)),
        start: link.time,
        duration: event.duration ?? elapsed(),
        rivals: 0,
        link,
      }),
      end: (outcome) =>
        amend({
          duration: event.duration ?? elapsed(),
          ...(typeof outcome === 'number' ? { state: 'done', status: outcome } : { state: outcome }),
        }),
      wantsBody: this.isWatched && body === undefined,
      noteSentBody: (text) => amend({ requestBody: describeBody(text)! }),
      noteBody: (read) => {
        const responseBody = this.isWatched && !event.responseBody && describeBody(read());
        if (responseBody) amend({ responseBody });
      },
    };
  }

  onMessage(direction: 'in' | 'out', address: string, data: unknown): Cause | undefined {
    if (!this.log.isRecording) return undefined;
    const body = this.isWatched && describeBody(data);
    const event: PageEvent = { type: 'message', direction, address: fullAddress(address), ...(body && { body }) };
    const link = direction === 'in' ? this.addUncaused(event) : this.log.add(event);
    return { kind: 'event', id: pageEvents().nextId(), type: 'message', name: describeAddress(address), link };
  }

  /** Adds to the row that an error has just been given, if it has one. */
  addError(
    error: unknown,
    facts: ErrorFacts,
    text: string = describeError(error),
    ownStack?: string,
  ): EntryLink | undefined {
    if (!this.log.isRecording) return undefined;
    if (!this.recentErrors) this.forgetErrorsIn(0);
    const recent = (this.recentErrors ??= new Map());
    const key = kindOf(error) === 'error' ? describeError(error) : text;
    const earlier = recent.get(key);
    const { source = 'uncaught' } = facts;
    if (earlier) {
      const isClearer = facts.source && SOURCE_RANKS.indexOf(source) > SOURCE_RANKS.indexOf(earlier.event.source);
      const clearer = isClearer ? { source, message: maskCredentials(key) } : { source: earlier.event.source };
      this.log.amend(earlier.entry, (earlier.event = { ...earlier.event, ...facts, ...clearer }));
      return earlier.entry;
    }
    const event: PageError = { type: 'error', ...facts, source, message: maskCredentials(text) };
    const entry = this.log.add(event, describeFailure(error).errorStack || ownStack);
    recent.set(key, { event, entry });
    return entry;
  }

  /** Until then, an error that comes again is the same one. React may take some tasks to try a failed render again. */
  forgetErrorsIn(milliseconds: number): void {
    clearTimeout(this.errorsTimer);
    this.errorsTimer = setOwnTimeout(() => (this.recentErrors = undefined), milliseconds);
  }

  private addUncaused(event: PageEvent): EntryLink {
    return pageCauses().runFor(undefined, () => this.log.add(event));
  }

  private hearConsole(level: ConsoleOutput['level'], args: readonly unknown[]): void {
    if (!this.isWatched || !this.log.isRecording) return;
    const event: PageEvent = { type: 'console', level, message: describeOutput(args, false) };
    const entry = this.log.add(event, stackAbove(CONSOLE_FRAMES));
    readLater(args, (message) => this.log.amend(entry, { ...event, message }));
  }

  private hearConsoleError(args: readonly unknown[]): void {
    if (this.recentErrors && typeof args[0] === 'string' && AFTERWORD.test(args[0])) return;
    const error = args.find((arg) => kindOf(arg) === 'error');
    const text = describeOutput(args, false);
    this.addError(error, { source: 'console' }, text, stackAbove(CONSOLE_FRAMES));
    const row = this.recentErrors?.get(error ? describeError(error) : text);
    readLater(args, (message) => {
      if (row?.event.source === 'console') this.log.amend(row.entry, (row.event = { ...row.event, message }));
    });
  }

  private hearUser(event: Event): EntryLink | undefined {
    const verdict = this.steps.read(event);
    if (!this.log.isRecording) return (this.steps.forget(), undefined);
    if (verdict.is === 'none') return undefined;
    const { step } = verdict;
    const masked = step?.value === undefined ? step : { ...step, value: maskCredentials(step.value) };
    // A form is submitted once the click or the key has been handled.
    const before = step?.action === 'submit' ? pageCauses().current() : undefined;
    const cause = before && before.link === this.step ? { ...before, isGuess: false } : undefined;
    this.stepEvent = masked ?? this.stepEvent;
    if (verdict.is === 'new') this.step = pageCauses().runFor(cause, () => this.log.add(masked!));
    else if (masked || event.type === 'click')
      this.log.amend(this.step!, { ...this.stepEvent!, lastAt: aside(nextTime) });
    return this.step;
  }
}
