import { useState, type ReactNode } from 'react';
import { patternFor } from '../../../../bridge/inspector/queries/search';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/panel';
import { MenuButton } from '../../widgets/menu';
import { nodeActions } from './node-actions';
import { SearchBox } from './search-box';
import { StateTree } from './state-tree';
import './tree.css';
import { useTree } from './use-tree';
import { WatchList } from './watch-list';
import { useBreakpoints } from './watches';

export function StatePane({ scene }: { scene: Scene }): ReactNode {
  const panel = usePanel();
  const tree = useTree(scene);
  const [query, setQuery] = useState('');
  useBreakpoints(scene);
  return (
    <div className="pane">
      <div className="bar">
        <h2>State</h2>
        <span className="dim clip grow">#{scene.seq}</span>
        <SearchBox state={scene.state} query={query} onQuery={setQuery} onMatch={tree.focusOn} />
        <MenuButton label="Value actions" actions={() => nodeActions(panel, scene, tree.focused ?? [])} />
      </div>
      <WatchList scene={scene} onReveal={tree.focusOn} />
      <StateTree scene={scene} tree={tree} highlight={query ? patternFor(query) : undefined} />
    </div>
  );
}
