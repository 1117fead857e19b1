import { diff } from '../../core/diff/diff';
import { ABSENT, childOf } from '../../core/values/children';
import { kindOf } from '../../core/values/kind';
import type { Moment } from '../recording/history/write';
import type { OwnChange } from './own-adapter';
import {
  blankOut,
  describeBlanks,
  findLaterKeys,
  UNREPORTED,
  type Dialect,
  type Handover,
  type Restore,
} from './connect/dialect';
import type { Line, Listener } from './connect/line';

type Stores = Readonly<Record<string, unknown>>;

/** What it sends for a write with no label: that word, or its guess from the stack. A shared store's key leads. */
const UNLABELLED = /^(.*\/)?(anonymous|(?:Object|Proxy|store|api)\.[\w$]+)$/;

/** What an engine that keeps no source, such as Hermes, gives as a function's body. */
const NO_SOURCE = /\{\s*\[[a-z ]+\]\s*\}\s*$/;

/** Only zustand's listener returns whether it now records. Paused and resumed, any client is as it was. */
function answersPause(listener: (message: object) => unknown): boolean {
  const [paused, resumed] = [true, false].map((status) => {
    try {
      return listener({
        type: 'DISPATCH',
        payload: { type: 'PAUSE_RECORDING', status },
        source: '@devtools-extension',
      });
    } catch {
      return undefined;
    }
  });
  return paused === false && resumed === true;
}

/**
 * Only zustand's middleware has the action `__setState`, and a minifier keeps the string. No panel may be open, so a
 * listener is sent a message only where there is no source to read.
 */
export function isZustand(listener: Listener): boolean {
  const source = Function.prototype.toString.call(listener);
  if (!NO_SOURCE.test(source)) return source.includes('__setState');
  return !listener.name.startsWith('bound ') && answersPause(listener);
}

/**
 * zustand's `devtools` middleware merges an imported state, and reports no write while it does. With its `store`
 * option, several stores share one connection, each with a listener and a key of the state.
 */
export class ZustandDialect implements Dialect {
  readonly unreported: string =
    'The store changed without telling the debugger. A middleware outside devtools does that, as in persist(devtools(…)): write devtools(persist(…)).';
  readonly sharesLine: boolean = true;
  private readonly line: Line;
  /** The first state of each store that shares the connection. */
  private readonly firstStates = new Map<string, unknown>();
  private isShared = false;

  constructor(line: Line) {
    this.line = line;
  }

  /** A shared connection hears an `init` for each store, and has the store's key before each action's type. */
  noteSent(state: unknown, type: string | undefined): void {
    if (kindOf(state) !== 'object' || (this.isShared && type !== undefined)) return;
    const keys = Object.keys(state as object);
    this.isShared ||=
      type === undefined ? this.line.listeners.size > 0 : keys.length === 1 && type.startsWith(`${keys[0]}/`);
    for (const key of this.isShared ? keys : [])
      if (!this.firstStates.has(key)) this.firstStates.set(key, (state as Stores)[key]);
  }

  nameOf(type: string): Pick<OwnChange, 'namedByStack'> {
    const [, prefix = '', given] = UNLABELLED.exec(type) ?? [];
    // An empty label has the panel name the entry by what it changed.
    return given ? { namedByStack: { prefix, otherwise: given === 'anonymous' ? '' : undefined } } : {};
  }

  /** A store that came later has its first state. */
  complete(state: unknown): unknown {
    if (kindOf(state) !== 'object') return state;
    const missing = [...this.firstStates].filter(([key]) => !Object.hasOwn(state as object, key));
    return missing.length === 0 ? state : { ...(state as Stores), ...Object.fromEntries(missing) };
  }

  handOver({ state, describePath }: Restore, held: Moment): Handover {
    const blanks: string[] = [];
    const fit = (wanted: unknown, current: unknown, path: string[]): unknown => {
      const laterKeys = findLaterKeys(wanted, current);
      blanks.push(...laterKeys.map((key) => describePath([...path, key])));
      const fitted = blankOut(wanted, laterKeys);
      // Given the very state that it has, a store tells no subscriber.
      return diff(current, fitted).length === 0 ? current : fitted;
    };
    const expected = this.isShared
      ? Object.fromEntries(
          Object.entries(held.state as Stores).map(([key, current]) => {
            const wanted = childOf(state, 'object', key);
            return [key, fit(wanted === ABSENT ? (this.firstStates.get(key) ?? current) : wanted, current, [key])];
          }),
        )
      : fit(state, held.state, []);
    const notice = describeBlanks(blanks);
    if (expected === held.state) return { expected, actual: ABSENT, notice };
    const answer = this.give(expected) ?? { action: UNREPORTED };
    return { expected, actual: this.read(), answer, notice };
  }

  read(): unknown {
    return this.line.readBack();
  }

  private give(state: unknown): Handover['answer'] {
    // The middleware skips an import of a falsy state, but takes a jump to it.
    if (!state)
      return this.line.ask({
        type: 'DISPATCH',
        payload: { type: 'JUMP_TO_STATE' },
        state: JSON.stringify(state ?? null),
      }).sent;
    try {
      return this.line.askToImport([{ state }]).sent;
    } catch (error) {
      // A subscriber that throws leaves the middleware's recording switched off.
      if (!this.isShared) this.line.dispatch({ type: 'PAUSE_RECORDING' });
      throw error;
    }
  }
}
