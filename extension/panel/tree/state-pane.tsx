import type { ReactNode } from 'react';
import type { Scene } from '../app/panel';
import { StateTree } from './state-tree';
import './tree.css';

export function StatePane({ scene }: { scene: Scene }): ReactNode {
  return (
    <div className="pane">
      <div className="bar">
        <h2>State</h2>
        <span className="dim">after #{scene.entry.seq}</span>
      </div>
      <StateTree scene={scene} />
    </div>
  );
}
