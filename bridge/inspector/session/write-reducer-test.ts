import { keyOfSegment } from '../../../store/core/patch';
import type { PatchPath } from '../../../store/vanilla';
import { netChanges } from '../../core/diff/net-changes';
import { typeOfAction, type Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { ABSENT, valueAt } from '../../core/values/children';
import { kindOf } from '../../core/values/kind';
import { isIdentifier, startsWith } from '../../core/values/path';
import { isSmall, keySource, toSource } from '../text/source';

/** A reducer may read any part of the state, so it gets all of it wherever that can still be read as a file. */
const MAX_WHOLE_START = 5_000;
const MAX_WHOLE_RESULT = 200;
const SLICES_NOTE = '// Only the slices that these actions changed. Add any other that the reducer reads.\n';

/** RTK Query registers with an id of that run, and redux-persist's own actions carry functions. */
const OF_ONE_RUN = /\/config\/middlewareRegistered$|^persist\/(PERSIST|PURGE|FLUSH)$/;

/** The expression that reads a place, as far down as code can name it. */
function accessor(state: unknown, path: PatchPath): { text: string; path: PatchPath } {
  let text = 'state';
  for (const [depth, segment] of path.entries()) {
    const key = keyOfSegment(segment);
    const kind = kindOf(valueAt(state, path.slice(0, depth)));
    if (kind === 'set' || (typeof key !== 'string' && typeof key !== 'number'))
      return { text, path: path.slice(0, depth) };
    if (kind === 'map') text += `.get(${toSource(key)})`;
    else text += typeof key === 'string' && isIdentifier(key) ? `.${key}` : `[${toSource(key)}]`;
  }
  return { text, path };
}

/** The expression for `holder`, with the value that `state` has at `path`. */
function withValue(holder: string, state: unknown, [key, ...rest]: PatchPath): string {
  if (typeof key !== 'string') return state === ABSENT ? 'undefined' : toSource(state);
  const field = holder + (isIdentifier(key) ? `.${key}` : `[${toSource(key)}]`);
  return `{ ...${holder}, ${keySource(key)}: ${withValue(field, valueAt(state, [key]), rest)} }`;
}

function stepsFor(log: Log, { seq, details, changes }: Entry): string[] {
  if (details?.action === undefined || details.ranInPast) return [];
  const type = typeOfAction(details.action) ?? '';
  if (OF_ONE_RUN.test(type)) {
    return [
      `// ${toSource(type)} works only in the run that made it, so its result is set.`,
      ...changes.map(({ path }) => `state = ${withValue('state', log.stateAt(seq), path)};`),
    ];
  }
  const reduce = `reducer(state, ${toSource(details.action)})`;
  return [details.error === undefined ? `state = ${reduce};` : `expect(() => ${reduce}).toThrow();`];
}

const expectation = (text: string, value: unknown): string =>
  value === ABSENT ? `expect(${text}).toBeUndefined();` : `expect(${text}).toEqual(${toSource(value)});`;

function assertions(before: unknown, after: unknown, log: Log): string[] {
  if (isSmall(after, MAX_WHOLE_RESULT)) return [`expect(state).toEqual(${toSource(after)});`];
  // Adding or removing an item shifts the others, so the whole list is compared.
  const places = netChanges(before, after, log.itemKeys).map(({ op, path }) =>
    accessor(after, op !== 'replace' && typeof path.at(-1) === 'object' ? path.slice(0, -1) : path),
  );
  if (places.length === 0) return ['expect(state).toEqual(start);'];
  const lists = [
    ...new Map(
      places.filter(({ path }) => Array.isArray(valueAt(after, path))).map((place) => [place.text, place.path]),
    ).values(),
  ];
  const outermost = places.filter(
    ({ path }) => !lists.some((list) => list.length < path.length && startsWith(path, list)),
  );
  return Array.from(new Map(outermost.map(({ text, path }) => [text, valueAt(after, path)])), ([text, value]) =>
    expectation(text, value),
  );
}

/** Whether the reducer alone leads through these entries. An edit in the panel does not go through it. */
export const areReduced = (entries: readonly Entry[]): boolean =>
  entries.some(({ details }) => details?.action !== undefined) &&
  entries.every(({ details, changes }) => details?.action !== undefined || changes.length === 0);

/** The statements of a test that runs the app's own `reducer` over the actions of `entries`. */
export function reducerTestBody(log: Log, entries: readonly Entry[]): string[] {
  let [before, after] = log.statesAt(entries[0]!.seq - 1, entries.at(-1)!.seq);
  const slices = new Set(entries.flatMap(({ changes }) => changes.map(({ path }) => path[0])));
  const isCut =
    kindOf(before) === 'object' && !slices.has(undefined) && slices.size > 0 && !isSmall(before, MAX_WHOLE_START);
  const cut = (state: unknown): unknown =>
    Object.fromEntries(Object.entries(state as object).filter(([key]) => slices.has(key)));
  if (isCut) [before, after] = [cut(before), cut(after)];
  const steps = entries.flatMap((entry) => stepsFor(log, entry));
  // The reducer gives the slices that were left out their first states.
  const checks =
    isCut && isSmall(after, MAX_WHOLE_RESULT)
      ? Array.from(slices, (key) => expectation(accessor(after, [key!]).text, valueAt(after, [key!])))
      : assertions(before, after, log);
  return [
    `${isCut ? SLICES_NOTE : ''}const start: any = ${toSource(before)};`,
    ['let state = start;', ...steps].join('\n'),
    checks.join('\n'),
  ];
}
