import { inMicrotask } from '../../core/runtime';
import { captureStack } from '../page/stack';

/** Where and when a store was made, to tell a reloaded module's store from a second one of the same name. */
export interface Birthplace {
  /** The app's scripts on the stack, innermost first. None for code typed into a console. */
  readonly scripts: readonly string[];
  /** A bundler's runtime was running a module, which it does once unless that module is reloaded. */
  readonly isLoading: boolean;
  readonly isHotUpdate: boolean;
  /** True until the code that made the store has returned. */
  isFresh: boolean;
}

export function noteBirthplace(): Birthplace {
  const stack = captureStack(50, 1);
  // The innermost frame is this file. In a single bundle, it is the app's too, and then also the outermost.
  const [own, ...urls] = stack
    .trim()
    .split('\n')
    .map((frame) => /[\w-]+:\/\/\S+?(?=:\d+:\d+)/.exec(frame)?.[0]);
  const isApp = (url: string | undefined): url is string => url !== undefined && !/node_modules|-extension:/.test(url);
  const apart = urls.filter(isApp).filter((url) => url !== own);
  const birthplace: Birthplace = {
    scripts: apart.length === 0 && isApp(own) && urls.at(-1) === own ? [own] : [...new Set(apart)],
    isLoading: /__webpack_require__|instantiateModule|module evaluation/.test(stack),
    isHotUpdate: stack.includes('hot-update'),
    isFresh: true,
  };
  inMicrotask(() => (birthplace.isFresh = false));
  return birthplace;
}

const withoutQuery = (url: string): string => url.split('?', 1)[0]!;

/** Whether a store of the same name as an earlier one comes from running the same module again. */
export function isReload(earlier: Birthplace, later: Birthplace): 'yes' | 'maybe' | 'no' {
  if (earlier.isFresh) return 'no';
  // Vite runs a reloaded module under a new query string.
  const hasNewQuery = (url: string): boolean =>
    !earlier.scripts.includes(url) && earlier.scripts.some((old) => withoutQuery(old) === withoutQuery(url));
  if (later.scripts.some(hasNewQuery) || later.isHotUpdate) return 'yes';
  if (later.isLoading && earlier.isLoading)
    return later.scripts.slice(0, 1).join() === earlier.scripts.slice(0, 1).join() ? 'yes' : 'no';
  return later.scripts.length === 0 ? 'maybe' : 'no';
}
