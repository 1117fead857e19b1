// scripts/build/rrweb.ts has rrweb's recorder use these in place of the page's own.
import { asOwnWork, inMicrotask, setOwnTimeout } from '../../../core/runtime';
import { WeakList } from '../../../core/weak-list';

/** Its timers are not the app's. What it merely puts off stays in the turn that led to it. */
export const setTimeout = (run: () => void, delay: number): unknown =>
  delay === 0 ? inMicrotask(run) : setOwnTimeout(run, delay);

export const requestAnimationFrame = (run: () => void): number => asOwnWork(() => window.requestAnimationFrame(run));

/** What it logged would be taken for the app's output. */
export const console: Pick<Console, 'warn' | 'error' | 'debug'> = { warn() {}, error() {}, debug() {} };

/** Decides whether rrweb gets to read a list of mutations. */
export const mutations: { guard: (records: MutationRecord[], read: () => void) => void } = { guard() {} };

/** React takes a field's name away and gives it back at each render, which rrweb would record as a change. */
function withoutUndone(records: MutationRecord[]): MutationRecord[] {
  const isUndone = new Map<Node, Map<string, boolean>>();
  return records.filter(({ target, attributeName: name, oldValue }) => {
    if (name === null || target.nodeName !== 'INPUT') return true;
    const names = isUndone.get(target) ?? new Map<string, boolean>();
    if (!names.has(name)) isUndone.set(target, names.set(name, (target as Element).getAttribute(name) === oldValue));
    return !names.get(name);
  });
}

const observers = new WeakList<MutationObserver>();

export function guardedObserver(
  Observer: typeof MutationObserver,
  read: (records: MutationRecord[]) => void,
): MutationObserver {
  const observer = new Observer((records) => mutations.guard(records, () => read(withoutUndone(records))));
  observers.add(observer);
  return observer;
}

/** The mutations that rrweb has yet to hear of. It then never does. */
export const takeMutations = (): MutationRecord[] => [...observers].flatMap((observer) => observer.takeRecords());
