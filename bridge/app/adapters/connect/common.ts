import { diff } from '../../../core/diff/diff';
import { netChanges } from '../../../core/diff/net-changes';
import { ABSENT } from '../../../core/values/children';
import { describeShortfall, listPaths } from '../shortfall';
import type { DescribePath, Moment } from '../../recording/history/write';
import { NotFollowed } from '../own-adapter';
import { ONLY_REPORTED } from './client';
import {
  blankOut,
  describeBlanks,
  findLaterKeys,
  UNCONFIRMED,
  type Dialect,
  type Handover,
  type Restore,
} from './dialect';
import type { Line } from './line';

const ONLY_JSON = 'this library takes a state only as JSON';
const DEAF = 'The library did not follow the jump: it does not take states from a debugger.';

function toJson(state: unknown): string {
  try {
    return JSON.stringify(state, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value)) ?? 'null';
  } catch {
    throw new NotFollowed('This library takes a state only as JSON, and this state cannot be written as JSON.');
  }
}

/** Why the app could not get `state` back through JSON. */
function describeLoss(state: unknown, describePath: DescribePath): string | undefined {
  const lost = netChanges(state, JSON.parse(toJson(state))).filter(({ previous }) => previous !== undefined);
  if (lost.length === 0) return undefined;
  return `A jump could not restore ${listPaths(lost, describePath)} afterwards: ${ONLY_JSON}. The app was left as it is.`;
}

/**
 * Any client that is not known by name, such as mobx-state-tree, jotai's `useAtomDevtools` and hand-written ones.
 * It is asked to import, and failing that to jump. What it reads of each message, and answers, shows what it does.
 */
export class CommonDialect implements Dialect {
  refusal: string | undefined;
  needsMarks: boolean = false;
  private readonly line: Line;
  private imports = false;
  /** The number that the last jump message named. */
  private jumpedTo: number | undefined;
  /** States that a client which renders before it reports has yet to confirm. */
  private awaited: unknown[] = [];
  private isAway = false;

  constructor(line: Line) {
    this.line = line;
  }

  handOver(wanted: Restore, held: Moment, latest: number): Handover {
    const id = wanted.isPresent && !this.needsMarks ? latest : (wanted.mark ?? latest);
    const isThere = diff(held.state, wanted.state).length === 0;
    if (isThere && (this.jumpedTo ?? id) === id) return { expected: held.state, actual: ABSENT };
    const handover = this.askToImport(wanted, held) ?? this.askToJump(wanted, held, id);
    this.isAway = !wanted.isPresent;
    return handover;
  }

  isConfirmation(state: unknown): boolean {
    const at = this.awaited.findIndex((given) => Object.is(given, state));
    this.awaited = at < 0 ? [] : this.awaited.slice(at + 1);
    return at >= 0;
  }

  read(): unknown {
    return this.imports && this.awaited.length === 0 ? this.line.readBack() : ABSENT;
  }

  hasFollowed(): boolean {
    if (this.awaited.length > 0 && Object.is(this.line.readBack(), this.awaited.at(-1))) this.awaited = [];
    return this.awaited.length === 0;
  }

  private askToImport(wanted: Restore, held: Moment): Handover | undefined {
    const { line } = this;
    let wasRead = false;
    const give = (state: unknown): ReturnType<Line['ask']> =>
      // Some clients take the first state of an import for the one that they have already.
      line.askToImport([
        { state: held.state },
        {
          get state() {
            wasRead = true;
            return state;
          },
        },
      ]);
    const { init, hasHistory, sent } = give(wanted.state);
    if (init === ABSENT && !hasHistory && !sent) {
      // It may have applied the import in silence, or only copied the message. JSON must not undo the former.
      const isLossy = wasRead && describeLoss(wanted.state, wanted.describePath) !== undefined;
      return isLossy ? { expected: wanted.state, actual: ABSENT, notice: UNCONFIRMED } : undefined;
    }
    this.imports = true;
    let actual = line.readBack();
    if (init !== ABSENT && !sent && !hasHistory && (this.awaited.length > 0 || Object.is(actual, held.state))) {
      this.awaited.push(wanted.state);
      return { expected: wanted.state, actual: ABSENT };
    }
    const laterKeys = findLaterKeys(wanted.state, actual === ABSENT ? held.state : actual);
    const expected = blankOut(wanted.state, laterKeys);
    if (laterKeys.length > 0) {
      give(expected);
      actual = line.readBack();
    }
    const notice = describeBlanks(laterKeys.map((key) => wanted.describePath([key])));
    return { expected, actual: actual === ABSENT && sent && !notice ? sent.state : actual, answer: sent, notice };
  }

  private askToJump({ state, mark, describePath }: Restore, held: Moment, id: number): Handover {
    const loss = this.isAway || this.needsMarks ? undefined : describeLoss(held.state, describePath);
    if (loss) throw new NotFollowed((this.refusal = loss));
    const read = { json: undefined as string | undefined, id: false };
    const readId = (): number => ((read.id = true), id);
    // A listener that looks only later has been reported as not following, so it is given what it has.
    let target = state;
    const { sent } = this.line.ask({
      type: 'DISPATCH',
      payload: {
        type: 'JUMP_TO_STATE',
        get actionId() {
          return readId();
        },
        get index() {
          return readId();
        },
      },
      get state() {
        return (read.json ??= toJson(target));
      },
    });
    target = held.state;
    if (read.json === undefined && !read.id) throw new NotFollowed((this.refusal = DEAF));
    if (read.id) this.jumpedTo = id;
    this.needsMarks = read.json === undefined;
    if (read.json === undefined) {
      if (mark === undefined) throw new NotFollowed(ONLY_REPORTED);
      return { expected: state, actual: ABSENT };
    }
    const expected: unknown = JSON.parse(read.json);
    const notice = describeShortfall(state, expected, ONLY_JSON, describePath);
    return { expected, actual: sent ? sent.state : ABSENT, answer: sent, notice };
  }
}
