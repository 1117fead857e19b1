import { useStore } from 'mcrel';
import type { ReactNode } from 'react';
import { history } from '../state';

export function UndoBar(): ReactNode {
  const { canUndo, canRedo } = useStore(history);
  return (
    <div className="undo-bar">
      <button className="quiet" disabled={!canUndo} onClick={history.undo}>
        Undo
      </button>
      <button className="quiet" disabled={!canRedo} onClick={history.redo}>
        Redo
      </button>
    </div>
  );
}
