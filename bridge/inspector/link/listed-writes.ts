import * as v from 'valibot';
import type { ListedWrites } from '../../core/protocol/commands';
import type { WatchedStore } from './watched-store';

const listOf = <T extends v.GenericSchema>(item: T) => v.pipe(v.array(item), v.maxLength(1_000));

const write = v.object({ name: v.string(), paths: listOf(v.string()), id: v.exactOptional(v.number()) });

const listedWrites = v.object({
  echoes: listOf(write),
  blocked: listOf(write),
  conflicts: listOf(
    v.object({
      id: v.number(),
      name: v.string(),
      path: v.string(),
      op: v.picklist(['add', 'replace', 'remove']),
      times: v.number(),
      isDoubt: v.boolean(),
      isUnknown: v.exactOptional(v.boolean()),
      written: v.exactOptional(v.unknown()),
      present: v.exactOptional(v.unknown()),
    }),
  ),
});

/** The writes that are in no entry. The page keeps them, and sends them only on request. */
export async function fetchWrites(store: WatchedStore): Promise<ListedWrites> {
  const result = v.safeParse(listedWrites, await store.request({ name: 'writes' }));
  if (!result.success) throw new Error('The page sent a malformed reply.');
  return result.output;
}
