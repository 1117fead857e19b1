import { useEffect, useState, type ReactNode } from 'react';
import type { ListedConflict, ListedWrite, ListedWrites } from '../../../../bridge/core/protocol/commands';
import { fetchWrites } from '../../../../bridge/inspector/link/visit-writes';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { preview } from '../../../../bridge/inspector/text/preview';
import { usePanel } from '../../state/context';
import { useHubUpdates } from '../../state/use-hub-updates';
import { Button } from '../../widgets/button';
import { Dialog } from '../../widgets/dialog';

function Unlisted({ total, shown, which }: { total: number; shown: number; which: 'first' | 'last' }): ReactNode {
  return (
    total > shown && <p className="dim">{`These are the ${which} ${shown} of ${total.toLocaleString('en-US')}.`}</p>
  );
}

interface WriteListProps {
  readonly title: string;
  readonly note: string;
  readonly writes: readonly ListedWrite[];
  readonly total: number;
}

function WriteList({ title, note, writes, total }: WriteListProps): ReactNode {
  if (writes.length === 0) return null;
  return (
    <section className="writes" aria-label={title}>
      <h3>{title}</h3>
      <p className="dim">{note}</p>
      <ul>
        {writes.map(({ name, paths }, index) => (
          <li key={index}>
            {name && <span className="clip">{name}</span>}
            <span className="dim mono clip grow">{paths.slice(0, 3).join(', ') + (paths.length > 3 ? ', …' : '')}</span>
          </li>
        ))}
      </ul>
      <Unlisted total={total} shown={writes.length} which="last" />
    </section>
  );
}

function describeConflict(conflict: ListedConflict): string {
  const { op, isDoubt, isUnknown, times } = conflict;
  if (isUnknown)
    return `changed nothing in the past${times > 1 ? ` (${times} times)` : ''}, and might have changed the present`;
  const verb = op === 'remove' ? 'removed it' : op === 'add' ? 'added' : 'set it to';
  const value = 'written' in conflict ? ` ${preview(conflict.written, 40, 1)}` : op === 'remove' ? '' : ' a value';
  const present = 'present' in conflict ? `; the present has ${preview(conflict.present, 40, 1)}` : '';
  return `${isDoubt ? 'may have ' : ''}${verb}${value}${times > 1 && !isDoubt ? ` (the last of ${times} writes)` : ''}${present}`;
}

function ConflictList({ store, conflicts }: { store: WatchedStore; conflicts: readonly ListedConflict[] }): ReactNode {
  const panel = usePanel();
  if (conflicts.length === 0) return null;
  const whyNot = store.whyNot('edit');
  const settle = (ids: number[] | null, apply: boolean): void =>
    void panel.run(store, { name: 'conflicts', ids, apply });
  return (
    <section className="writes" aria-label="Conflicts">
      <h3>Conflicts</h3>
      <p className="dim">These were made on the past state, and the present has not taken them. {whyNot}</p>
      <ul>
        {conflicts.map((conflict) => (
          <li key={conflict.id}>
            <span className="grow">
              {!conflict.isUnknown && <span className="mono">{conflict.path}: </span>}
              {conflict.name ? <b>{conflict.name}</b> : 'a write'} {describeConflict(conflict)}
            </span>
            <Button
              whyNot={conflict.isUnknown ? 'What it wrote cannot be seen.' : whyNot}
              onClick={() => settle([conflict.id], true)}
            >
              Apply
            </Button>
            <Button onClick={() => settle([conflict.id], false)}>Drop</Button>
          </li>
        ))}
      </ul>
      <Unlisted total={store.status.visit?.conflicts ?? 0} shown={conflicts.length} which="first" />
      {conflicts.length > 1 && (
        <p className="all">
          <Button
            whyNot={whyNot}
            title="Leaves out those that only may have happened"
            onClick={() => settle(null, true)}
          >
            Apply all
          </Button>
          <Button onClick={() => settle(null, false)}>Drop all</Button>
        </p>
      )}
    </section>
  );
}

/** Lists the writes that are in no entry. */
export function WritesDialog({ store }: { store: WatchedStore }): ReactNode {
  const panel = usePanel();
  useHubUpdates(panel.hub);
  const [writes, setWrites] = useState<ListedWrites>();
  const { blocked, visit } = store.status;
  const counts = [blocked, visit?.echoes, visit?.conflicts, visit?.background].join();
  useEffect(() => {
    // Replies come in order, so the last one wins.
    fetchWrites(store).then(setWrites, (error: unknown) => panel.report(error));
  }, [panel, store, counts]);
  return (
    <Dialog title={`${store.status.name}: writes that the present lacks`}>
      {writes && (
        <>
          <ConflictList store={store} conflicts={writes.conflicts} />
          <WriteList title="Blocked" note="The lock refused these." writes={writes.blocked} total={blocked} />
          <WriteList
            title="Echoes"
            note="The app answered a jump with these. They never reach the present."
            writes={writes.echoes}
            total={visit?.echoes ?? 0}
          />
          {Object.values(writes).every((list: readonly unknown[]) => list.length === 0) && (
            <p className="dim">There are none.</p>
          )}
        </>
      )}
    </Dialog>
  );
}
