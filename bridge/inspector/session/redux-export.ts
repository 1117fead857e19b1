import * as v from 'valibot';
import { decode } from '../../core/codec/decoder';
import { encode } from '../../core/codec/encoder';
import { cut } from '../../core/cut';
import { netChanges } from '../../core/diff/net-changes';
import { typeOfAction, type Entry } from '../../core/log/entry';
import { Placeholder } from '../../core/values/stand-ins';
import { formatCount } from '../text/preview';
import { SessionFileError, type Pause } from './format';
import { parseTags } from './jsan-tags';
import { unwrapTypes } from './type-wrappers';

const actionsOnly = v.object({ payload: v.string(), preloadedState: v.optional(v.string()) });

const liftedState = v.object({
  actionsById: v.record(
    v.string(),
    v.object({ action: v.unknown(), timestamp: v.optional(v.unknown()), stack: v.optional(v.unknown()) }),
  ),
  computedStates: v.pipe(
    v.array(v.object({ state: v.optional(v.unknown()), error: v.optional(v.unknown()) })),
    v.nonEmpty(),
  ),
  stagedActionIds: v.array(v.number()),
  skippedActionIds: v.optional(v.array(v.number()), []),
});

const actionList = v.array(v.looseObject({ type: v.string() }));

/** What older versions of Redux DevTools wrote, and what people write by hand. */
const bareActions = v.pipe(actionList, v.nonEmpty());

const NO_STATES =
  'This Redux DevTools export holds only actions: Redux DevTools leaves the states out and computes them again with the reducer.';
const HOW_TO_REPLAY = 'To see them, import the file while the Redux app is connected.';
const NO_REPLAY = 'They cannot be run on an app, since values are missing.';

export interface ReduxExport {
  readonly base: unknown;
  readonly entries: readonly Entry[];
  /** What the file lacks. */
  readonly notices: readonly string[];
  /** Present when the file holds no states. Unless it `isWhole`, no app may be given it. */
  readonly replay?: { readonly actions: readonly unknown[]; readonly preloaded: unknown; readonly isWhole: boolean };
}

export function isReduxExport(data: unknown): boolean {
  return (
    v.is(bareActions, data) || v.is(actionsOnly, data) || v.is(v.object({ computedStates: v.array(v.unknown()) }), data)
  );
}

/** Through the codec, so that what jsan builds, such as a function, becomes what the panel would get from a page. */
function parseTagged(text: string, missing: string[]): unknown {
  return unwrapTypes(decode(encode(parseTags(text, missing))));
}

function describeMissing(tags: readonly string[]): string[] {
  if (tags.length === 0) return [];
  const first = `${tags.length > 1 ? 'the first' : 'its'} $jsan tag, ${JSON.stringify(cut(tags[0]!, 120))}`;
  return [`The file lacks ${formatCount(tags.length, 'value')}: ${first}, stands for nothing in it.`];
}

async function readStates(data: unknown, pause: Pause): Promise<ReduxExport> {
  const result = v.safeParse(liftedState, data, { abortEarly: true });
  if (!result.success)
    throw new SessionFileError(
      `The Redux DevTools export is damaged at ${v.getDotPath(result.issues[0]) ?? 'its top level'}.`,
    );
  const { actionsById, computedStates, stagedActionIds, skippedActionIds } = result.output;
  const entries: Entry[] = [];
  for (const [seq, { state, error }] of computedStates.entries()) {
    const id = stagedActionIds[seq];
    const record = id === undefined ? undefined : actionsById[id];
    if (!record) throw new SessionFileError(`The Redux DevTools export is damaged: state ${seq} has no action.`);
    const { action, timestamp, stack } = record;
    const label = (typeOfAction(action) ?? 'Action') + (skippedActionIds.includes(id!) ? ' (skipped)' : '');
    entries.push({
      seq,
      time: typeof timestamp === 'number' ? timestamp : 0,
      label,
      changes: seq === 0 ? [] : netChanges(computedStates[seq - 1]!.state, state),
      details:
        seq === 0
          ? { origin: 'start' }
          : {
              action,
              stack: typeof stack === 'string' ? stack : undefined,
              ...(typeof error === 'string' && { error }),
            },
    });
    await pause(seq / computedStates.length);
  }
  const stateless = stagedActionIds.length - computedStates.length;
  const notices =
    stateless > 0
      ? [
          `The file has no states after #${entries.length - 1}, so the timeline lacks ${formatCount(stateless, 'action')}.`,
        ]
      : [];
  return { base: computedStates[0]!.state, entries, notices };
}

function listActions(actions: readonly unknown[], preloaded: unknown, isWhole: boolean): ReduxExport {
  const entries = [{ type: '@@INIT' }, ...actions].map((action, seq): Entry => ({
    seq,
    time: 0,
    label: typeOfAction(action),
    changes: [],
    details: seq === 0 ? { origin: 'start' } : { action },
  }));
  return {
    base: new Placeholder('opaque', '(not in this file)'),
    entries,
    notices: [`${NO_STATES} ${isWhole ? HOW_TO_REPLAY : NO_REPLAY}`],
    replay: { actions, preloaded, isWhole },
  };
}

async function readAnyForm(text: string, data: unknown, missing: string[], pause: Pause): Promise<ReduxExport> {
  const wrapper = v.is(actionsOnly, data) ? data : undefined;
  const content = parseTagged(wrapper?.payload ?? text, missing);
  if (!Array.isArray(content)) return readStates(content, pause);
  if (!v.is(actionList, content))
    throw new SessionFileError(
      ['The Redux DevTools export is damaged: an action has no type.', ...describeMissing(missing)].join(' '),
    );
  const preloaded = wrapper?.preloadedState === undefined ? undefined : parseTagged(wrapper.preloadedState, missing);
  return listActions(content, preloaded, missing.length === 0);
}

/** `data` is `text` parsed as plain JSON. */
export async function readReduxExport(text: string, data: unknown, pause: Pause): Promise<ReduxExport> {
  const missing: string[] = [];
  const read = await readAnyForm(text, data, missing, pause);
  return { ...read, notices: [...read.notices, ...describeMissing(missing)] };
}
