import jsan from 'jsan';
import * as v from 'valibot';
import { decode } from '../../core/codec/decoder';
import { encode } from '../../core/codec/encoder';
import { netChanges } from '../../core/diff/net-changes';
import { typeOfAction, type Entry } from '../../core/log/entry';
import { Placeholder } from '../../core/values/stand-ins';
import { SessionFileError, type Pause } from './format';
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

export interface ReduxExport {
  readonly base: unknown;
  readonly entries: readonly Entry[];
  /** Present when the file holds no states. */
  readonly replay?: { readonly actions: readonly unknown[]; readonly preloaded: unknown };
}

export function isReduxExport(data: unknown): boolean {
  return (
    v.is(bareActions, data) || v.is(actionsOnly, data) || v.is(v.object({ computedStates: v.array(v.unknown()) }), data)
  );
}

/** Through the codec, so that what jsan builds, such as a function, becomes what the panel would get from a page. */
function parseTagged(text: string): unknown {
  return unwrapTypes(decode(encode(jsan.parse(text))));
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
  return { base: computedStates[0]!.state, entries };
}

function listActions(actions: readonly unknown[], preloaded: unknown): ReduxExport {
  const entries = [{ type: '@@INIT' }, ...actions].map((action, seq): Entry => ({
    seq,
    time: 0,
    label: typeOfAction(action),
    changes: [],
    details: seq === 0 ? { origin: 'start' } : { action },
  }));
  return { base: new Placeholder('opaque', '(not in this file)'), entries, replay: { actions, preloaded } };
}

/** `data` is `text` parsed as plain JSON. */
export async function readReduxExport(text: string, data: unknown, pause: Pause): Promise<ReduxExport> {
  if (Array.isArray(data)) return listActions(parseTagged(text) as unknown[], undefined);
  if (!v.is(actionsOnly, data)) return readStates(parseTagged(text), pause);
  const payload = parseTagged(data.payload);
  if (!Array.isArray(payload)) return readStates(payload, pause);
  if (!v.is(actionList, payload))
    throw new SessionFileError('The Redux DevTools export is damaged: an action has no type.');
  return listActions(payload, data.preloadedState === undefined ? undefined : parseTagged(data.preloadedState));
}
