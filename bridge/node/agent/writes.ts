import type { Command } from '../../core/protocol/commands';
import type { Feature } from '../../core/protocol/messages';
import { QueryError, type Answer, type Bounds } from '../../inspector/answers/answer';
import { entryItem } from '../../inspector/answers/entry-item';
import { pickStore } from '../../inspector/answers/pick-store';
import type { StoreChoice } from '../sources/queries';
import { RelaySource } from '../sources/relay-source';
import type { Source } from '../sources/source';

/** Sends a command to a live store, and tells what came of it. */
export async function write(
  source: Source,
  choice: StoreChoice,
  feature: Feature,
  command: Command,
  { limit }: Bounds,
): Promise<Answer> {
  if (!(source instanceof RelaySource)) throw new QueryError("A file has no app to change. Give the relay's address.");
  const store = pickStore(await source.listStores(), choice.name, choice.option);
  await source.catchUp(store);
  const whyNot = store.whyNot(feature);
  if (whyNot !== undefined) throw new QueryError(whyNot);
  const before = store.log!.last;
  await source.ask(store, command);
  await source.catchUp(store);

  const log = store.log!;
  const first = Math.max(before + 1, log.first);
  const added = Array.from({ length: Math.min(log.last + 1 - first, limit) }, (_, index) => log.at(first + index)!);
  const { cursor, notices } = store.status;
  const place = cursor === null ? `The app is live, at #${log.last}.` : `The app shows the past state of #${cursor}.`;
  return { lines: [place, ...notices, ...added.map((entry) => entryItem(store, entry).line)], data: {} };
}
