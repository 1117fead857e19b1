import { useMemo, type ReactNode } from 'react';
import type { Bookmark } from '../../../../bridge/inspector/queries/bookmark';
import { chartPoints } from '../../../../bridge/inspector/queries/chart-points';
import { ValueHistory, type ValueChange } from '../../../../bridge/inspector/queries/value-history';
import { entryLabel } from '../../../../bridge/inspector/text/entry-text';
import { pathText, preview } from '../../../../bridge/inspector/text/preview';
import { shortLabel } from '../../../../bridge/inspector/text/short-label';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/scene';
import { MiddleCut } from '../../widgets/middle-cut';
import { rowAfterKey, VirtualList } from '../../widgets/virtual-list';
import { Chart } from './chart';
import './history.css';

export function HistoryView({ scene, place }: { scene: Scene; place: Bookmark }): ReactNode {
  const panel = usePanel();
  const { store, entry } = scene;
  const log = store.log!;
  const history = useMemo(() => {
    const { seq, path } = place.origin(log);
    return new ValueHistory(log, seq, path);
  }, [log, place]);
  const changes = history.list();
  const nearIndex = changes.findLastIndex((change) => change.entry.seq <= entry.seq);
  // Only the selected entry is highlighted, since that is where a jump goes.
  const activeIndex = changes[nearIndex]?.entry === entry ? nearIndex : -1;
  const select = (change: Pick<ValueChange, 'entry'>): void => panel.select({ store, entry: change.entry });
  if (changes.length === 0) return <p className="dim diff-note">No kept entry changed this value.</p>;
  return (
    <>
      <Chart points={chartPoints(log, changes)} current={entry} onSelect={(picked) => select({ entry: picked })} />
      {!history.isCertain && (
        <p className="pane-note dim">
          These items have no key, so a change may be another item's. The itemKeys option names one.
        </p>
      )}
      {activeIndex < 0 && (
        <p className="pane-note dim clip">The selected entry, #{entry.seq}, left this value alone.</p>
      )}
      <VirtualList
        role="listbox"
        aria-label="Changes of the value"
        count={changes.length}
        active={{ index: activeIndex, id: 'active-change' }}
        revealIndex={nearIndex}
        revealKey={changes[nearIndex]}
        onKeyDown={(event) => {
          const target = rowAfterKey(
            event.key,
            activeIndex < 0 && event.key === 'ArrowUp' ? nearIndex + 1 : nearIndex,
            changes.length,
          );
          if (target !== undefined) select(changes[target]!);
          else if (event.key === 'Escape') panel.view.setState({ traced: null });
          else return;
          event.preventDefault();
          event.stopPropagation();
        }}
        renderRow={(index, style) => {
          const change = changes[index]!;
          return (
            <div
              key={change.entry.seq}
              role="option"
              id={index === activeIndex ? 'active-change' : undefined}
              aria-selected={index === activeIndex}
              aria-posinset={index + 1}
              aria-setsize={changes.length}
              className="row entry"
              style={style}
              onClick={() => select(change)}
            >
              <span className="entry-seq dim mono">{change.entry.seq}</span>
              <MiddleCut className="history-label" text={entryLabel(change.entry)} short={shortLabel(change.entry)} />
              <span className="history-change mono grow">
                {change.inner.length > 0 && <span className="dim clip">{pathText(change.inner)} </span>}
                {change.isMove ? (
                  'moved'
                ) : (
                  <>
                    <del className="clip">{preview(change.previous, 24, 1)}</del> →{' '}
                    <ins className="clip">{preview(change.value, 60, 1)}</ins>
                  </>
                )}
                {change.more > 0 && <span className="dim clip"> and {change.more} more</span>}
              </span>
            </div>
          );
        }}
      />
    </>
  );
}
