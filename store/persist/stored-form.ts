import { decode, encode, isPlain } from './codec';
import { PersistError, type PersistErrorKind } from './errors';
import type { PersistOptions } from './options';

/** The version of the envelope and of the tagged values. The app's own is `version`. */
const FORMAT = 1;

export interface Saved {
  readonly state: unknown;
  /** The chosen paths that held nothing. */
  readonly absent: readonly string[];
}

type Options = Omit<PersistOptions, 'paths'>;

export function writeStoredForm({ state, absent }: Saved, { key, version = 1, classes = {} }: Options): string {
  try {
    return JSON.stringify({ mcrel: FORMAT, version, state: encode(state, classes), absent });
  } catch (cause) {
    throw new PersistError('unsavable', key, 'the state cannot be saved', { cause });
  }
}

/** The saved values, migrated to the app's version. */
export function readStoredForm(text: string, options: Options): Saved {
  const { key, version = 1, classes = {}, migrations = {}, adopt } = options;
  function refuse(kind: PersistErrorKind, problem: string, cause?: unknown): never {
    throw new PersistError(kind, key, `nothing is loaded or saved, because ${problem}`, { cause, data: text });
  }
  function attempt<R>(run: () => R, kind: PersistErrorKind = 'damaged', problem = 'the stored text is damaged'): R {
    try {
      return run();
    } catch (cause) {
      return refuse(kind, problem, cause);
    }
  }
  function convert(values: unknown, step: (values: never) => unknown, name: string): unknown {
    const result = attempt(() => step(values as never), 'migration', `${name} threw`);
    if (result === undefined || result instanceof Promise) refuse('migration', `${name} did not return the values`);
    return result;
  }

  const form = attempt((): unknown => JSON.parse(text.replace(/^\uFEFF/, '')));
  if (!isPlain(form) || !('mcrel' in form)) {
    if (!adopt) return refuse('damaged', 'the stored text is not one of persist; to take it over, pass adopt');
    return { state: convert(form, adopt, 'adopt'), absent: [] };
  }
  if (!isVersion(form.mcrel)) return refuse('damaged', 'the stored text is not one of persist');
  if (form.mcrel > FORMAT) refuse('newer', `a newer Mcrel stored it, in format ${form.mcrel}`);
  const { version: found, absent } = form;
  if (!isVersion(found) || !Array.isArray(absent) || !('state' in form))
    return refuse('damaged', 'the stored text lacks its version, state or absent');
  if (found > version) refuse('newer', `version ${found} is stored, which is newer than this app's ${version}`);

  let state = attempt(() => decode(form.state, classes));
  for (let next = found + 1; next <= version; next++) {
    const migrate = migrations[next] ?? refuse('migration', `there is no migration to version ${next}`);
    state = convert(state, migrate, `the migration to version ${next}`);
  }
  return { state, absent: absent as string[] };
}

export const isVersion = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
