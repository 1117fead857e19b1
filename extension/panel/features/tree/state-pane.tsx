import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { patternFor } from '../../../../bridge/inspector/queries/text-matcher';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import type { PatchPath } from '../../../../store/vanilla';
import { usePanel, useView } from '../../state/context';
import type { Scene } from '../../state/scene';
import { useKept } from '../../state/use-kept';
import { MenuButton } from '../../widgets/menu';
import { nodeActions } from '../values/node-actions';
import { SearchBox } from './search-box';
import { StateTree } from './state-tree';
import './tree.css';
import { useBreakpoints } from './use-breakpoints';
import { useSearch } from './use-search';
import { useTree } from './use-tree';
import { WatchList } from './watch-list';

/** Following the app, the panes skip hidden entries. They must not pass for the app's state then. */
function LaterEntry({ scene: { store, seq, chosen } }: { scene: Scene }): ReactNode {
  const panel = usePanel();
  const { shownSeq } = store;
  if (chosen || shownSeq <= seq) return null;
  return (
    <p className="pane-note dim clip">
      Later entries are hidden.{' '}
      <button type="button" className="link" onClick={() => panel.select({ store, entry: store.log!.at(shownSeq)! })}>
        Show the latest state
      </button>
    </p>
  );
}

export function StatePane({ scene }: { scene: Scene }): ReactNode {
  const panel = usePanel();
  const { name } = scene.store.status;
  const tree = useTree(scene);
  const [query, setQuery] = useKept(`search in ${name}`, () => '');
  const search = useSearch(scene.state, query);
  useBreakpoints(scene);
  const revealed = useView((view) => view.revealed);
  const reveal = useEffectEvent((path: PatchPath) => {
    tree.focusOn(path);
    panel.view.setState({ revealed: null });
  });
  useEffect(() => {
    if (revealed) reveal(revealed as PatchPath);
  }, [revealed]);
  return (
    <div className="pane">
      <div className={query ? 'bar searching' : 'bar'}>
        <h2>State</h2>
        <span className="dim">#{scene.seq}</span>
        <span className="grow" />
        <SearchBox storeName={name} search={search} query={query} onQuery={setQuery} onMatch={tree.focusOn} />
        <MenuButton label="Value actions" actions={() => nodeActions(panel, scene, tree.focused ?? [])} />
      </div>
      <LaterEntry scene={scene} />
      {search && search.partial > 0 && (
        <p className="pane-note dim">
          {formatCount(search.partial, 'value is', 'values are')} too large to be searched in full.
        </p>
      )}
      <WatchList scene={scene} onReveal={tree.focusOn} />
      <StateTree scene={scene} tree={tree} highlight={query ? patternFor(query) : undefined} />
    </div>
  );
}
