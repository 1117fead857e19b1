import { useEffect, useEffectEvent, type ReactNode } from 'react';
import type { Search } from '../../../../bridge/inspector/queries/search';
import type { PatchPath } from '../../../../store/vanilla';
import { useKept } from '../../state/use-kept';
import { IconButton } from '../../widgets/button';

interface SearchBoxProps {
  readonly storeName: string;
  readonly search: Search | undefined;
  readonly query: string;
  readonly onQuery: (query: string) => void;
  readonly onMatch: (path: PatchPath) => void;
}

export function SearchBox({ storeName, search, query, onQuery, onMatch }: SearchBoxProps): ReactNode {
  const [wanted, setWanted] = useKept(`match in ${storeName}`, () => 0);
  const reachable = search?.reachable ?? 0;
  const current = Math.min(wanted, reachable - 1);

  function goTo(index: number): void {
    if (reachable === 0) return;
    const wrapped = (index + reachable) % reachable;
    setWanted(wrapped);
    onMatch(search!.pathOf(wrapped)!);
  }

  const hasMatch = reachable > 0;
  const showCurrent = useEffectEvent(() => onMatch(search!.pathOf(current)!));
  useEffect(() => {
    if (hasMatch) showCurrent();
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
        title="Text in a key or a value, or a path such as orders.status"
        onChange={({ target }) => {
          setWanted(0);
          onQuery(target.value);
        }}
        onKeyDown={({ key, shiftKey }) => key === 'Enter' && goTo(current + (shiftKey ? -1 : 1))}
      />
    </>
  );
}
