import { QueryError, type Answer, type Bounds } from '../../inspector/answers/answer';
import { answerDiff } from '../../inspector/answers/diff';
import { answerHistory } from '../../inspector/answers/history';
import { answerLog } from '../../inspector/answers/log';
import { answerPageLog, type PageLogQuery } from '../../inspector/answers/page-log';
import { nameStores, NO_STORES, pickStore } from '../../inspector/answers/pick-store';
import { answerSearch } from '../../inspector/answers/search';
import { answerState } from '../../inspector/answers/state';
import { answerWhy } from '../../inspector/answers/why';
import type { WatchedStore } from '../../inspector/link/watched-store';
import { NO_EVENTS, storyOf, type Story } from '../../inspector/report/story';
import type { Source } from './source';

export type Query =
  | ({ readonly name: 'log' } & PageLogQuery)
  | { readonly name: 'state'; readonly path?: string | undefined; readonly at?: number | undefined }
  | { readonly name: 'history'; readonly path: string; readonly at?: number | undefined }
  | { readonly name: 'search'; readonly text: string; readonly at?: number | undefined }
  | { readonly name: 'diff'; readonly entry: number; readonly to?: number | undefined }
  | { readonly name: 'why'; readonly entry: number };

export interface StoreChoice {
  readonly name: string | undefined;
  /** How the asker names a store, for the message where there are several. */
  readonly option: string;
  /** Whether the page's layers are asked for too. */
  readonly isPage: boolean;
}

/** Every store and layer, up to date. One may link to another, and tell the agent's masking of another's secret. */
export async function readPage(source: Source): Promise<readonly WatchedStore[]> {
  const stores = await source.listStores(true);
  if (stores.length === 0) throw new QueryError(NO_STORES);
  await Promise.all(stores.map((store) => source.catchUp(store)));
  return stores;
}

export async function readStory(source: Source, until?: number): Promise<Story> {
  const story = storyOf(await readPage(source), source.report, until);
  if (!story) throw new QueryError(NO_EVENTS);
  return story;
}

/** The command line and the agent server both ask through this. */
export async function runQuery(source: Source, choice: StoreChoice, query: Query, bounds: Bounds): Promise<Answer> {
  if (!source.hasStates && ['state', 'history', 'diff'].includes(query.name))
    throw new QueryError('This Redux DevTools export holds only actions, and no states. Use log, search or why.');
  const stores = await (choice.isPage ? readPage(source) : source.listStores());
  if (choice.isPage && query.name === 'log') {
    const only = choice.name === undefined ? undefined : pickStore(stores, choice.name, choice.option);
    return answerPageLog(only ? new Map([[choice.name!, only]]) : nameStores(stores), query, bounds);
  }
  const store = pickStore(stores, choice.name, choice.option);
  if (!choice.isPage) await source.catchUp(store);
  if (store.status.layer === 'events' && !['why', 'search'].includes(query.name))
    throw new QueryError(`${store.status.name} holds the page's events, and no state. Use log, search or why.`);
  const answer = await ask(store, stores, query, bounds);
  if (store.presence === 'live' || store.presence === 'imported') return answer;
  const absence = `The app is no longer connected. This is its history up to #${store.log!.last}.`;
  return { ...answer, lines: [absence, ...answer.lines], data: { ...answer.data, absence } };
}

function ask(
  store: WatchedStore,
  stores: readonly WatchedStore[],
  query: Query,
  bounds: Bounds,
): Answer | Promise<Answer> {
  switch (query.name) {
    case 'log':
      return answerLog(store, query.filter, bounds);
    case 'state':
      return answerState(store, query.path ?? '', query.at, bounds);
    case 'history':
      return answerHistory(store, query.path, query.at, bounds);
    case 'search':
      return answerSearch(store, query.text, query.at, bounds);
    case 'diff':
      return answerDiff(store, query.entry, query.to, bounds);
    default:
      return answerWhy(store, stores, query.entry, bounds);
  }
}
