import { CONSOLE_LEVELS, type ConsoleOutput, type PageError } from '../../core/log/page-events';
import { isOwnWork } from '../../core/runtime';

let isHearing = false;

/** What goes wrong in recording an error must not become another. */
function hearQuietly(hear: () => void): void {
  if (isHearing || isOwnWork()) return;
  isHearing = true;
  try {
    hear();
  } catch {
    // The app goes on.
  } finally {
    isHearing = false;
  }
}

/** A proxy keeps the method's name and properties. */
function tap(level: ConsoleOutput['level'] | 'error', hear: (args: unknown[]) => void): void {
  const apply = (target: () => void, self: unknown, args: unknown[]): void => {
    hearQuietly(hear.bind(null, args));
    return Reflect.apply(target, self, args) as void;
  };
  Reflect.set(console, level, new Proxy(console[level], { apply }));
}

export function watchErrors(
  onError: (source: PageError['source'], error: unknown) => void,
  onConsoleError: (args: unknown[]) => void,
): void {
  window.addEventListener('error', (event) => hearQuietly(() => onError('uncaught', event.error ?? event.message)));
  window.addEventListener('unhandledrejection', ({ reason }) => hearQuietly(() => onError('rejection', reason)));
  tap('error', onConsoleError);
}

export function watchConsole(onOutput: (level: ConsoleOutput['level'], args: unknown[]) => void): void {
  for (const level of CONSOLE_LEVELS) tap(level, onOutput.bind(null, level));
}
