import { CONSOLE_LEVELS, type ConsoleOutput, type PageError } from '../../core/log/page-events';
import { isOwnWork } from '../../core/runtime';

export type OnError = (source: PageError['source'], error: unknown) => void;

/** A proxy keeps the method's name and properties. It listens first, so that the order of rows is that of the calls. */
function tap(level: ConsoleOutput['level'] | 'error', hear: (args: unknown[]) => void): void {
  let isHearing = false;
  const apply = (target: () => void, self: unknown, args: unknown[]): void => {
    if (!isHearing && !isOwnWork()) {
      isHearing = true;
      try {
        hear(args);
      } catch {
        // The app's call goes on.
      } finally {
        isHearing = false;
      }
    }
    return Reflect.apply(target, self, args) as void;
  };
  Reflect.set(console, level, new Proxy(console[level], { apply }));
}

export function watchErrors(onError: OnError, onConsoleError: (args: unknown[]) => void): void {
  window.addEventListener('error', (event) => onError('uncaught', event.error ?? event.message));
  window.addEventListener('unhandledrejection', ({ reason }) => onError('rejection', reason));
  tap('error', onConsoleError);
}

export function watchConsole(onOutput: (level: ConsoleOutput['level'], args: unknown[]) => void): void {
  for (const level of CONSOLE_LEVELS) tap(level, (args) => onOutput(level, args));
}
