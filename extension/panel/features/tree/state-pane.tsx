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
import { StateSwitch } from './state-switch';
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

/** `children` stand above the tree. */
export function StatePane({ scene, children }: { scene: Scene; children: ReactNode }): ReactNode {
  const panel = usePanel();
  const { name, layer } = scene.store.status;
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
        <h2 className={panel.stateSources.length > 1 ? 'if-roomy' : undefined}>State</h2>
        {!layer && <span className="dim state-seq">#{scene.seq}</span>}
        <StateSwitch shown={scene.store} />
        <span className="grow" />
        <SearchBox storeName={name} search={search} query={query} onQuery={setQuery} onMatch={tree.focusOn} />
        <MenuButton label="Value actions" actions={() => nodeActions(panel, scene, tree.focused ?? [])} />
      </div>
      {children}
      <LaterEntry scene={scene} />
      {scene.chosen && scene.entry.time > scene.chosen.time && scene.store !== panel.store && (
        <p className="pane-note dim">This is the oldest state of {name}, which is later than the selected row.</p>
      )}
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

export function NoStatePane({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="pane">
      <div className="bar">
        <h2>State</h2>
      </div>
      {children}
      <p className="pane-note dim">This page has no connected store, and no React component with state.</p>
    </div>
  );
}
