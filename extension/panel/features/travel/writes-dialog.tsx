import { useEffect, useState, type ReactNode } from 'react';
import type { ListedConflict, ListedWrite, ListedWrites } from '../../../../bridge/core/protocol/commands';
import { fetchWrites } from '../../../../bridge/inspector/link/listed-writes';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { preview } from '../../../../bridge/inspector/text/preview';
import { usePanel } from '../../state/context';
import { useHubUpdates } from '../../state/use-hub-updates';
import { Button } from '../../widgets/button';
import { Dialog } from '../../widgets/dialog';
import { SampleList, Unlisted } from './sample-list';

interface WriteListProps {
  readonly store: WatchedStore;
  readonly title: string;
  readonly note: string;
  readonly writes: readonly ListedWrite[];
  readonly total: number;
}

function WriteList({ store, title, note, writes, total }: WriteListProps): ReactNode {
  const panel = usePanel();
  if (writes.length === 0) return null;
  return (
    <section className="writes" aria-label={title}>
      <h3>
        {title} in {store.status.name}
      </h3>
      <p className="dim">{note}</p>
      <ul>
        {writes.map(({ id, name, paths }, index) => (
          <li key={index}>
            {name && <span className="clip">{name}</span>}
            <span className="dim mono clip grow">{paths.slice(0, 3).join(', ') + (paths.length > 3 ? ', …' : '')}</span>
            {id !== undefined && !store.isAway && (
              <Button
                title="Make this write on the present"
                onClick={() => void panel.change(store, { name: 'apply-write', id })}
              >
                Apply
              </Button>
            )}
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
      <h3>Conflicts in {store.status.name}</h3>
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

const countsOf = ({ status: { blocked, visit } }: WatchedStore): number[] => [
  blocked,
  visit?.echoes ?? 0,
  visit?.conflicts ?? 0,
];

function StoreWrites({ store }: { store: WatchedStore }): ReactNode {
  const panel = usePanel();
  const [writes, setWrites] = useState<ListedWrites>();
  const { blocked, visit } = store.status;
  const counts = [...countsOf(store), visit?.background].join();
  useEffect(() => {
    // Replies come in order, so the last one wins.
    fetchWrites(store).then(setWrites, (error: unknown) => panel.report(error));
  }, [panel, store, counts]);
  return (
    writes && (
      <>
        <ConflictList store={store} conflicts={writes.conflicts} />
        <WriteList
          store={store}
          title="Blocked"
          note="The lock refused these."
          writes={writes.blocked}
          total={blocked}
        />
        <WriteList
          store={store}
          title="Dropped"
          note="The app made these in the past, or in answer to the return. Back at live, you can apply one to the present."
          writes={writes.echoes}
          total={visit?.echoes ?? 0}
        />
      </>
    )
  );
}

/** Lists what the app has done that is in no entry, for the whole page. */
export function WritesDialog({ store }: { store: WatchedStore }): ReactNode {
  const panel = usePanel();
  useHubUpdates(panel.hub);
  const { stores, status } = panel.pageOf(store);
  const listed = stores.filter((each) => each.status.visit && countsOf(each).some(Boolean));
  const isEmpty =
    listed.length === 0 && [status?.unsent, status?.unsaved, status?.cancelled].every((sample) => !sample?.count);
  return (
    <Dialog title="Writes that the present lacks">
      <SampleList title="Not sent" note="Only Continue from here sends these." sample={status?.unsent} />
      <SampleList
        title="Not saved"
        note="Only this page sees these, until Continue from here."
        sample={status?.unsaved}
      />
      <SampleList title="Cancelled" note="The past cannot do these." sample={status?.cancelled} />
      {listed.map((each) => (
        <StoreWrites key={each.key} store={each} />
      ))}
      {isEmpty && <p className="dim">There are none.</p>}
    </Dialog>
  );
}
