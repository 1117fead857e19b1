import { useMemo, type ReactNode } from 'react';
import { ValueHistory, type ValueChange } from '../../../../bridge/inspector/queries/value-history';
import { entryLabel } from '../../../../bridge/inspector/text/entry-text';
import { pathText, preview } from '../../../../bridge/inspector/text/preview';
import type { PatchPath } from '../../../../store/vanilla';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/panel';
import { rowAfterKey, VirtualList } from '../../widgets/virtual-list';
import { Chart } from './chart';
import './history.css';

export function HistoryView({ scene, seq, path }: { scene: Scene; seq: number; path: PatchPath }): ReactNode {
  const panel = usePanel();
  const { store, entry } = scene;
  const log = store.log!;
  const history = useMemo(
    () => new ValueHistory(log, Math.min(Math.max(seq, log.first), log.last), path),
    [log, seq, path],
  );
  const changes = history.list();
  const activeIndex = changes.findLastIndex((change) => change.entry.seq <= entry.seq);
  const select = (change: ValueChange): void => panel.select({ store, entry: change.entry });
  if (changes.length === 0) return <p className="dim diff-note">No kept entry changed this value.</p>;
  return (
    <>
      <Chart changes={changes} current={changes[activeIndex]} onSelect={select} />
      <VirtualList
        role="listbox"
        aria-label="Changes of the value"
        count={changes.length}
        active={{ index: activeIndex, id: 'active-change' }}
        revealIndex={activeIndex}
        revealKey={changes[activeIndex]}
        onKeyDown={(event) => {
          const target = rowAfterKey(event.key, activeIndex, changes.length);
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
              <span className="history-label clip">{entryLabel(change.entry)}</span>
              <span className="mono clip grow">
                {change.inner.length > 0 && <span className="dim">{pathText(change.inner)} </span>}
                <del>{preview(change.previous, 24, 1)}</del> → <ins>{preview(change.value, 60, 1)}</ins>
                {change.more > 0 && <span className="dim"> and {change.more} more</span>}
              </span>
            </div>
          );
        }}
      />
    </>
  );
}
