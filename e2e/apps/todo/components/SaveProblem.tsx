import { useStore } from 'mcrel';
import type { Persistence, PersistErrorKind } from 'mcrel/persist';
import type { ReactNode } from 'react';

/** After these, `persist` leaves the stored text alone until it is cleared. */
const UNREADABLE: readonly PersistErrorKind[] = ['damaged', 'newer', 'migration', 'invalid'];

export function SaveProblem({ saved }: { saved: Persistence }): ReactNode {
  const { error } = useStore(saved);
  if (!error) return null;
  const isUnreadable = UNREADABLE.includes(error.kind);
  return (
    <p role="alert" className="hint" title={error.message}>
      {isUnreadable
        ? 'The saved todos cannot be read, so nothing is being saved. '
        : 'Your changes could not be saved.'}
      {isUnreadable && (
        <button className="quiet" onClick={() => void saved.clear()}>
          Discard the saved todos
        </button>
      )}
    </p>
  );
}
