import { useEffect, type ReactNode } from 'react';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { renderCount, type RankedRenders } from '../../../../bridge/inspector/queries/renders';
import { adviceFor, formatMs, reasonsText } from '../../../../bridge/inspector/text/note-text';

interface ComponentListProps {
  readonly store: WatchedStore;
  readonly components: readonly Readonly<RankedRenders>[];
  readonly isTimed: boolean;
}

function highlight(store: WatchedStore, component: string | null): void {
  // A file has no page to draw in.
  store.request({ name: 'highlight', component }).catch(() => {});
}

export function ComponentList({ store, components, isTimed }: ComponentListProps): ReactNode {
  useEffect(() => () => highlight(store, null), [store]);
  return (
    <ul className="components" onMouseLeave={() => highlight(store, null)} onBlur={() => highlight(store, null)}>
      {components.map((renders, index) => {
        const { name, ms, wasted } = renders;
        const count = renderCount(renders);
        const show = (): void => highlight(store, name);
        return (
          <li key={index} tabIndex={0} onMouseEnter={show} onFocus={show}>
            <p>
              <span className="component mono">{name}</span> <span>×{count.toLocaleString('en-US')}</span>{' '}
              <span className="dim">{reasonsText(renders)}</span> <span className="grow" />
              {isTimed && <span className="dim mono">{formatMs(ms)}</span>}
            </p>
            {wasted > 0 && (
              <p className="advice">
                <span className="badge">
                  {wasted === count ? '' : `${wasted.toLocaleString('en-US')} `}changed nothing on screen
                </span>{' '}
                {adviceFor(renders.wasteful ?? renders)}
              </p>
            )}
          </li>
        );
      })}
    </ul>
  );
}
