import type { ReactNode } from 'react';
import { usePanel } from '../app/context';
import type { Scene } from '../app/panel';
import { entryLabel } from '../model/text/entry-text';
import { Button } from '../ui/button';
import { ChangeList } from './change-list';
import './diff.css';

export function DiffPane({ scene: { store, entry, state } }: { scene: Scene }): ReactNode {
  const panel = usePanel();
  return (
    <section className="pane" aria-label="Diff">
      <div className="bar">
        <h2>Diff</h2>
        <span className="dim clip grow">
          #{entry.seq} {entryLabel(entry)}
        </span>
        <Button whyNot={store.whyNot('jump')} onClick={() => void panel.jump(store, entry.seq)}>
          Jump to this state
        </Button>
      </div>
      <div className="diff-body" tabIndex={0} key={`${store.key} ${entry.seq}`}>
        <ChangeList
          changes={entry.changes}
          replaced={entry.details?.replaced}
          state={state}
          whenEmpty={entry.details?.origin === 'start' ? 'The history starts here.' : 'This entry changed nothing.'}
        />
      </div>
    </section>
  );
}
