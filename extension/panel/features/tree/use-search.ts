import { useEffect, useEffectEvent, useState } from 'react';
import { Search } from '../../../../bridge/inspector/queries/search';
import { TextMatcher } from '../../../../bridge/inspector/queries/text-matcher';
import { nextTask } from '../../state/next-task';

const SLICE_MS = 10;
const REFRESH_MS = 400;

/** Searches in slices, so that typing is never blocked. While the state keeps changing, it searches again now and then. */
export function useSearch(state: unknown, query: string): Search | undefined {
  const [result, setResult] = useState<{ query: string; search: Search }>();
  const latestState = useEffectEvent(() => state);

  useEffect(() => {
    if (query === '') return undefined;
    const stopped = new AbortController();
    async function keepSearching(): Promise<void> {
      for (let isFirst = true; !stopped.signal.aborted; isFirst = false) {
        const searched = latestState();
        const search = new Search(searched, new TextMatcher(query));
        let shownCount = -1;
        do {
          for (const end = performance.now() + SLICE_MS; performance.now() < end && !search.isDone;)
            search.advance(2_000);
          // A repeat replaces the matches only when it is complete, so that the count does not flicker.
          if (search.isDone || (isFirst && search.count !== shownCount)) setResult({ query, search });
          shownCount = search.count;
          await nextTask();
        } while (!search.isDone && !stopped.signal.aborted);
        do await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
        while (!stopped.signal.aborted && Object.is(latestState(), searched));
      }
    }
    void keepSearching();
    return () => stopped.abort();
  }, [query]);

  return result?.query === query ? result.search : undefined;
}
