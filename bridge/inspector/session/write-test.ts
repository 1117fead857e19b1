import type { Entry } from '../../core/log/entry';
import type { Log } from '../../core/log/log';
import { Placeholder } from '../../core/values/stand-ins';
import type { WatchedStore } from '../link/watched-store';
import { baseOfRange } from '../queries/final-changes';
import { isSmall, toSource } from '../text/source';
import { updateSource } from '../text/update-source';
import { applyWithMoves, touchedPart } from './touched-part';
import { areReduced, reducerTestBody } from './write-reducer-test';

const MAX_ENTRIES = 1_000;
/** A state of up to this many values is written whole, which also tests that the rest stays as it is. */
const MAX_WHOLE = 200;
const MARKERS = ['pierce', 'pierceMany', 'remove', 'replace'];
const CUT_NOTE =
  '// Only the part of the state that these updates touch. Lists are shorter, so their indexes differ.\n';

const REDUCER_IMPORT = '// Point this at your root reducer.\nimport { reducer } from "./store";';

export function whyNoTest({ status, log }: WatchedStore): string | undefined {
  const hasNoStates = log?.head instanceof Placeholder;
  return status.unsupported.test ?? (hasNoStates ? 'This session holds no states for a test to check.' : undefined);
}

/**
 * A Vitest file that leads through entries `first` to `last`, and asserts the state at their end. With `hasReducer`
 * it runs their actions, and otherwise it makes their changes.
 */
export function writeTest(name: string, log: Log, first: number, last: number, hasReducer: boolean = false): string {
  if (last - first >= MAX_ENTRIES)
    throw new Error(`A test can hold up to ${MAX_ENTRIES} entries. Select a shorter range.`);
  const base = baseOfRange(log, first);
  const entries = Array.from({ length: last - base }, (_, index) => log.at(base + 1 + index)!);
  const { imports, body } =
    hasReducer && areReduced(entries)
      ? { imports: REDUCER_IMPORT, body: reducerTestBody(log, entries) }
      : changesTest(log, base, entries);
  const lines = body.filter(Boolean).join('\n\n').split('\n');
  return `${imports}
import { expect, test } from "vitest";

test(${JSON.stringify(`${name}: ${first === last ? `entry ${first}` : `entries ${first} to ${last}`}`)}, () => {
${lines.map((line) => line && `  ${line}`).join('\n')}
});
`;
}

function changesTest(log: Log, base: number, entries: readonly Entry[]): { imports: string; body: string[] } {
  let state = log.stateAt(base);
  const isWhole = isSmall(state, MAX_WHOLE);
  if (!isWhole) {
    const part = touchedPart(
      state,
      entries.map(({ changes }) => changes),
      log.itemKeys,
    );
    entries = entries.map((entry, index) => ({ ...entry, changes: part.steps[index]!, details: undefined }));
    ({ state } = part);
  }
  const start = toSource(state);
  const updates = entries
    .filter(({ changes }) => changes.length > 0)
    .map((entry) => {
      state = applyWithMoves(state, entry.changes);
      return updateSource(entry, state, { writeValue: toSource, width: 72, flattensInstances: true });
    });
  const markers = MARKERS.filter((marker) => updates.some((update) => update.includes(`${marker}(`)));
  const body = [
    `${isWhole ? '' : CUT_NOTE}const store = new Store<any>(${start});`,
    updates.join('\n'),
    `expect(store.getState()).toEqual(${toSource(state)});`,
  ];
  return { imports: `import { ${[...markers, 'Store'].join(', ')} } from "mcrel/vanilla";`, body };
}
