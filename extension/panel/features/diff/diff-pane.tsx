import { useMemo, type ReactNode } from 'react';
import { netChanges } from '../../../../bridge/core/diff/net-changes';
import { entryLabel } from '../../../../bridge/inspector/text/entry-text';
import { pathText } from '../../../../bridge/inspector/text/preview';
import { usePanel, useView } from '../../state/context';
import { rangeOf, type Scene } from '../../state/panel';
import { Button, IconButton } from '../../widgets/button';
import { HistoryView } from '../history/history-view';
import { ChangeList } from './change-list';
import './diff.css';
import { EntryView } from './entry-view';

function Comparison({ scene: { store }, from, to }: { scene: Scene; from: number; to: number }): ReactNode {
  const { log } = store;
  const { changes, state } = useMemo(() => {
    const after = log!.stateAt(to);
    return { changes: netChanges(log!.stateAt(from), after), state: after };
  }, [log, from, to]);
  return <ChangeList changes={changes} state={state} whenEmpty="These two states are equal." />;
}

export function DiffPane({ scene }: { scene: Scene }): ReactNode {
  const panel = usePanel();
  const { store, entry, anchor } = scene;
  const traced = useView((view) => (view.traced?.key === store.key ? view.traced : null));
  const [from, to] = rangeOf(scene);
  return (
    <section className="pane" aria-label="Diff">
      <div className="bar">
        <h2>{traced ? 'History' : 'Diff'}</h2>
        <span className="dim clip">
          {traced ? pathText(traced.path) : anchor ? `#${from} → #${to}, net` : `#${entry.seq} ${entryLabel(entry)}`}
        </span>
        {(traced || anchor) && (
          <IconButton
            icon="close"
            label={traced ? 'Close the history' : 'Stop comparing'}
            onClick={() => panel.view.setState({ traced: null, anchor: null })}
          />
        )}
        <span className="grow" />
        <Button whyNot={store.whyNot('jump')} onClick={() => void panel.jump(store, entry.seq)}>
          Jump to this state
        </Button>
      </div>
      {traced ? (
        <HistoryView scene={scene} seq={traced.seq} path={traced.path} />
      ) : (
        <div className="diff-body" tabIndex={0} key={`${store.key} ${from} ${to}`}>
          {anchor ? <Comparison scene={scene} from={from} to={to} /> : <EntryView scene={scene} />}
        </div>
      )}
    </section>
  );
}
