import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import type { PatchPath } from '../../../../store/vanilla';
import { IconButton } from '../../widgets/button';
import { useSearch } from './use-search';

interface SearchBoxProps {
  readonly state: unknown;
  readonly query: string;
  readonly onQuery: (query: string) => void;
  readonly onMatch: (path: PatchPath) => void;
}

export function SearchBox({ state, query, onQuery, onMatch }: SearchBoxProps): ReactNode {
  const search = useSearch(state, query);
  const [wanted, setWanted] = useState(0);
  const reachable = search?.reachable ?? 0;
  const current = Math.min(wanted, reachable - 1);

  function goTo(index: number): void {
    if (reachable === 0) return;
    const wrapped = (index + reachable) % reachable;
    setWanted(wrapped);
    onMatch(search!.pathOf(wrapped)!);
  }

  const hasMatch = reachable > 0;
  const showFirst = useEffectEvent(() => goTo(0));
  useEffect(() => {
    // oxlint-disable-next-line react/set-state-in-effect
    if (hasMatch) showFirst();
  }, [hasMatch, query]);

  const total = search && `${search.count.toLocaleString('en-US')}${search.isDone ? '' : '+'}`;
  return (
    <>
      <span role="status" className="dim match-count">
        {query && (hasMatch ? `${current + 1} of ${total}` : search?.isDone ? 'No match' : '…')}
      </span>
      {query && (
        <>
          <IconButton icon="up" label="Previous match" disabled={!hasMatch} onClick={() => goTo(current - 1)} />
          <IconButton icon="down" label="Next match" disabled={!hasMatch} onClick={() => goTo(current + 1)} />
        </>
      )}
      <input
        type="search"
        className="field"
        aria-label="Search state"
        aria-keyshortcuts="/"
        placeholder="Search state"
        spellCheck={false}
        value={query}
        onChange={({ target }) => onQuery(target.value)}
        onKeyDown={({ key, shiftKey }) => key === 'Enter' && goTo(current + (shiftKey ? -1 : 1))}
      />
    </>
  );
}
