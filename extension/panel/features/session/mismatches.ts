import { kindOf } from '../../../../bridge/core/values/kind';
import { Placeholder } from '../../../../bridge/core/values/stand-ins';

export interface NamedState {
  readonly name: string;
  readonly state: unknown;
}

const MAX_NAMES = 8;

const listNames = (names: readonly string[]): string =>
  names.slice(0, MAX_NAMES).join(', ') + (names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : '');

/** Undefined for a value that says nothing of its field's type: an empty one, or one that the panel does not have. */
function shapeOf(value: unknown): string | undefined {
  const kind = kindOf(value);
  if (value === null || value === undefined || kind === 'placeholder') return undefined;
  return kind === 'primitive' ? typeof value : kind;
}

const differs = (a: unknown, b: unknown): boolean => (shapeOf(a) ?? shapeOf(b)) !== (shapeOf(b) ?? shapeOf(a));

/** The signs that a session's state is not one of this store. Below the top level, keys are too often data to tell. */
export function findMismatches(session: NamedState, app: NamedState): string[] {
  const signs =
    session.name === app.name ? [] : [`The session is of "${session.name}", and this store is "${app.name}".`];
  if (differs(session.state, app.state))
    return [...signs, `Its state is of type ${shapeOf(session.state)}, and the app's of type ${shapeOf(app.state)}.`];
  if (kindOf(session.state) !== 'object' || kindOf(app.state) !== 'object') return signs;
  const [saved, live] = [
    new Map(Object.entries(session.state as object)),
    new Map(Object.entries(app.state as object)),
  ];
  const isFunction = (value: unknown): boolean => value instanceof Placeholder && value.kind === 'function';
  const findings: [string, string[]][] = [
    // A load leaves the app its functions.
    ['The app would lose', [...live.keys()].filter((key) => !saved.has(key) && !isFunction(live.get(key)))],
    ['The app does not have', [...saved.keys()].filter((key) => !live.has(key))],
    ['The app has another type in', [...saved.keys()].filter((key) => differs(saved.get(key), live.get(key)))],
  ];
  return [...signs, ...findings.flatMap(([words, keys]) => (keys.length > 0 ? `${words} ${listNames(keys)}.` : []))];
}
