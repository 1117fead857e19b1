import type { Log } from '../../core/log/log';
import { toSource } from '../text/source';
import { updateSource } from '../text/update-source';

const MAX_ENTRIES = 1_000;
const MARKERS = ['pierce', 'pierceMany', 'remove', 'replace'];

/** A Vitest file that makes the updates of entries `first` to `last`, and asserts the state that they lead to. */
export function writeTest(name: string, log: Log, first: number, last: number): string {
  if (last - first >= MAX_ENTRIES)
    throw new Error(`A test can hold up to ${MAX_ENTRIES} entries. Select a shorter range.`);
  const start = toSource(log.stateAt(first - 1));
  const updates: string[] = [];
  for (let seq = first; seq <= last; seq++) {
    const entry = log.at(seq)!;
    if (entry.changes.length > 0)
      updates.push(updateSource(entry, log.stateAt(seq), { writeValue: toSource, width: 72, flattensInstances: true }));
  }
  const markers = MARKERS.filter((marker) => updates.some((update) => update.includes(`${marker}(`)));
  const body = [
    `const store = new Store<any>(${start});`,
    updates.join('\n'),
    `expect(store.getState()).toEqual(${toSource(log.stateAt(last))});`,
  ];
  return `import { ${[...markers, 'Store'].join(', ')} } from "mcrel/vanilla";
import { expect, test } from "vitest";

test(${JSON.stringify(`${name}: ${first === last ? `entry ${first}` : `entries ${first} to ${last}`}`)}, () => {
${body
  .filter(Boolean)
  .join('\n\n')
  .split('\n')
  .map((line) => line && `  ${line}`)
  .join('\n')}
});
`;
}
