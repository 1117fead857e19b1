import { expect } from 'vitest';
import { PatchWriter } from '../../../../../store/core/patch-writer';
import { invertPatches } from '../../../../../store/core/patch';
import { applyPatches } from '../../../../../store/core/apply-patches';
import { diff } from '../../../../core/diff/diff';
import { Log } from '../../../../core/log/log';

/** Text that tells apart key orders and kinds of container, which `toEqual` does not. */
export const textOf = (state) =>
  JSON.stringify(state, (_, value) =>
    value instanceof Map ? { map: [...value] } : value instanceof Set ? { set: [...value] } : value,
  );

/** Subscribes by the plain contract, and checks each report's patches in both directions. */
export function record(adapter) {
  const reports: any[] = [];
  const problems: unknown[] = [];
  let state = adapter.read();
  const log = new Log(state, 1);
  const seen = [{ state, text: textOf(state) }];
  const stop = adapter.subscribe((change) => {
    const next = adapter.read();
    // An error thrown here would be caught by the library.
    try {
      if (change.patches) {
        const writer = new PatchWriter(state);
        for (const patch of change.patches) expect(textOf(writer.apply(patch))).toBe(textOf(patch.previous));
        expect(textOf(writer.finish())).toBe(textOf(next));
        expect(textOf(applyPatches(next, invertPatches(change.patches)))).toBe(textOf(state));
      }
    } catch (error) {
      problems.push(error);
    }
    log.push({ changes: change.patches ?? diff(state, next) } as any);
    if (change.patches) log.settleLater();
    else log.settle(next);
    reports.push(change);
    seen.push({ state: (state = next), text: textOf(next) });
  });
  return {
    reports,
    log,
    seen,
    stop,
    labels: () => reports.map(({ label }) => label),
    paths: () =>
      reports.at(-1).patches.map(({ op, path }) => [op, ...path.map((step) => step.pierce ?? step)].join(' ')),
    verify: () => {
      if (problems.length > 0) throw problems[0];
      for (const { state: earlier, text } of seen) expect(textOf(earlier)).toBe(text);
    },
  };
}
