// A jump in one store makes effects write to others, so the page as a whole knows who is writing.
import { clockNow, inMicrotask, isPage } from '../../core/runtime';
import { USER_EVENTS } from '../causes/events';
import { EFFECT_FRAME } from '../causes/stacks';
import { captureStack } from '../history/stack';

/** Who made a write: the app answering a jump, the user, or anything else, such as a timer or a reply. */
export type Writer = 'echo' | 'user' | 'background';

export type Direction = 'past' | 'present' | 'another present';

/** A store that is away from its present. */
export interface Visitor {
  /** It is in the past along with other stores, and not by a jump of its own. */
  readonly isCompanion: boolean;
  /** Only an echo brought it there. */
  readonly isBystander: boolean;
  readonly isLeaving: boolean;
  leave(): void;
  finish(): void;
  followBranch(): void;
  /** Goes on from the shown state, if its library can. */
  leadBranch(): void;
}

/** Exists only from the first jump until every store is back. */
export interface PageVisit {
  readonly visitors: Set<Visitor>;
  /** Set while a call is under way whose writes all have this writer. */
  pinned: Writer | undefined;
  /** Whether the latest restore went towards the present. */
  isReturn: boolean;
  /** That present is news to the other stores, so what the app writes to them in answer is real. */
  isNews: boolean;
  /** How many more microtasks, and quiet tasks, the answers to that restore are expected for. */
  microtasks: number;
  tasks: number;
  deadline: number;
  /** Zero-delay timers of ours that have yet to run. Angular and TanStack Query render in one that they set before. */
  timers: number;
  readonly onSettled: (() => void)[];
  input: Event | undefined;
  readonly stopListening: () => void;
}

/** The app's bridge and the extension's are separate copies of this code. A new shape needs a new key. */
const SHARED = /* @__PURE__ */ Symbol.for('mcrel.pageVisit.1');
const WATCHERS = /* @__PURE__ */ Symbol.for('mcrel.jumpWatchers.1');
const MICROTASKS = 100;
const QUIET_TASKS = 8;
/** A longer gap between two of our tasks means that the app is still rendering. */
const QUIET_MS = 3;
const MAX_SETTLE_MS = 1_000;
/** Enough stack frames to see past a store's middleware. */
const EFFECT_DEPTH = 80;

const globals = globalThis as { [SHARED]?: PageVisit; [WATCHERS]?: Set<WeakRef<() => void>>; event?: Event };

export function pageVisit(): PageVisit | undefined {
  return globals[SHARED];
}

export function openPageVisit(): PageVisit {
  // `window.event` is not set for a listener inside a shadow tree.
  const noteInput = (event: Event): void => {
    if (event.isTrusted) globals[SHARED]!.input = event;
  };
  const types = isPage() ? USER_EVENTS : [];
  if (!globals[SHARED]) for (const type of types) addEventListener(type, noteInput, { capture: true, passive: true });
  return (globals[SHARED] ??= {
    visitors: new Set(),
    pinned: undefined,
    isReturn: false,
    isNews: false,
    microtasks: 0,
    tasks: 0,
    deadline: 0,
    timers: 0,
    onSettled: [],
    input: undefined,
    stopListening: () => types.forEach((type) => removeEventListener(type, noteInput, { capture: true })),
  });
}

export function closePageVisitIfOver(): void {
  const page = pageVisit();
  if (!page || page.visitors.size > 0 || page.tasks > 0) return;
  page.stopListening();
  delete globals[SHARED];
}

/** React does deferred renders and effects in messages with no content. No timer or reply runs in one. */
function isSchedulerTask(event: Event | undefined): boolean {
  return isPage() && event?.target instanceof MessagePort && (event as MessageEvent).data == null;
}

/** Any task can flush the effects that are pending. */
function isInEffect(): boolean {
  return EFFECT_FRAME.test(captureStack(EFFECT_DEPTH));
}

export function isUserEvent(): boolean {
  const { event } = globals;
  return Boolean(pageVisit()?.input?.eventPhase || (event?.isTrusted && USER_EVENTS.includes(event.type)));
}

export function currentWriter(): Writer {
  const page = pageVisit();
  if (!page) return 'background';
  if (page.pinned) return page.pinned;
  if (isUserEvent()) return 'user';
  return page.microtasks > 0 || (page.tasks > 0 && (isSchedulerTask(globals.event) || isInEffect()))
    ? 'echo'
    : 'background';
}

export function writeAs(writer: Writer, run: () => void): void {
  const page = pageVisit();
  if (!page) return run();
  const outer = page.pinned;
  page.pinned = writer;
  try {
    run();
  } finally {
    page.pinned = outer;
  }
}

/** A chain of microtasks ends before any other task can start, so no timer or reply falls inside it. */
function countMicrotasks(page: PageVisit): void {
  const step = (): void => {
    if (--page.microtasks > 0) inMicrotask(step);
  };
  if (page.microtasks === 0) inMicrotask(step);
  page.microtasks = MICROTASKS;
}

/** Runs `task` in a task of its own at each `post`, with no timer's delay where the runtime allows that. */
function openTaskQueue(task: () => void): { post(): void; close(): void } {
  if (typeof MessageChannel === 'undefined') return { post: () => void setTimeout(task), close() {} };
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = task;
  return { post: () => port2.postMessage(true), close: () => port1.close() };
}

/** These tasks take turns with React's, and end when it has been idle for several. */
function countTasks(page: PageVisit): void {
  let postedAt = clockNow();
  const queue = openTaskQueue(() => {
    const now = clockNow();
    // Timers come too far apart for a gap to mean anything.
    const isBusy = now - postedAt > QUIET_MS && typeof MessageChannel !== 'undefined';
    page.tasks = now > page.deadline ? 0 : isBusy ? QUIET_TASKS : page.tasks - 1;
    postedAt = now;
    if (page.tasks > 0) return queue.post();
    if (page.timers > 0) {
      page.tasks = 1;
      return void setTimeout(() => queue.post());
    }
    queue.close();
    for (const settled of page.onSettled.splice(0)) settled();
    closePageVisitIfOver();
  });
  queue.post();
}

/** A render that starts in a zero-delay timer gets as long as any other. */
function awaitTimers(page: PageVisit): void {
  page.timers++;
  setTimeout(() => {
    page.timers--;
    if (page.tasks > 0) page.tasks = QUIET_TASKS;
  });
}

/** An echo causes a render of its own, which may be answered in turn. */
export function expectMoreEchoes(): void {
  const page = pageVisit();
  if (page && page.microtasks > 0) page.microtasks = MICROTASKS;
  if (!page || page.tasks === 0) return;
  page.tasks = QUIET_TASKS;
  if (page.timers === 0) awaitTimers(page);
}

/** Calls `watcher` as an echo, before any store is taken to the past. It is held weakly, as a replaced store is never closed. */
export function onEveryJump(watcher: () => void): () => void {
  const reference = new WeakRef(watcher);
  const watchers = (globals[WATCHERS] ??= new Set()).add(reference);
  return () => void watchers.delete(reference);
}

/** Runs a restore. The writes that it causes are echoes, until `onSettled`, which must not throw. */
export function restoreWithEchoes(restore: () => void, towards: Direction, onSettled: () => void): void {
  const page = openPageVisit();
  const isReturn = (page.isReturn = towards !== 'past');
  page.isNews = towards === 'another present';
  page.deadline = clockNow() + MAX_SETTLE_MS;
  page.onSettled.push(onSettled);
  if (page.tasks === 0) countTasks(page);
  page.tasks = QUIET_TASKS;
  countMicrotasks(page);
  try {
    writeAs('echo', () => {
      if (!isReturn) for (const watcher of globals[WATCHERS] ?? []) watcher.deref()?.();
      restore();
    });
  } finally {
    awaitTimers(page);
  }
}
