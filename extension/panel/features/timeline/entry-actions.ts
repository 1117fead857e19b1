import { factsOfKind } from '../../../../bridge/core/protocol/kinds';
import { hidingTerm } from '../../../../bridge/inspector/queries/entry-kind';
import type { TimelineRow } from '../../../../bridge/inspector/queries/timeline-rows';
import { whyNoTest, writeTest } from '../../../../bridge/inspector/session/write-test';
import type { Action } from '../../state/actions';
import type { Panel } from '../../state/panel';
import { rangeOf, type Scene } from '../../state/scene';
import { foldAllAction } from './kind-actions';

export function entryActions(panel: Panel, scene: Scene, row: TimelineRow): Action[] {
  const { store, entry } = row;
  const { seq } = entry;
  const { skipped } = store.status;
  const range = rangeOf(scene);
  const [first, last] = store === scene.store && seq >= range[0] && seq <= range[1] ? range : [seq, seq];
  const whyNotRework = store.whyNot('edit') ?? (entry.changes.length === 0 ? 'This entry changed nothing.' : undefined);
  const whyNotRerun =
    entry.details?.action === undefined ? 'This entry is not an action.' : entry.details.error && 'This action failed.';
  // An older bridge has one switch for both.
  const whyNotMove = store.whyNot(store.status.page ? 'reorder' : 'skip') ?? whyNotRerun;
  const move = (label: string, key: string, by: -1 | 1): Action => ({
    label,
    key,
    whyNot: whyNotMove,
    run: () => panel.change(store, { name: 'move', seq, by }),
  });
  const forAnyRow: Action[] = [
    { label: 'Jump to this state', key: 'Enter', whyNot: store.whyNot('jump'), run: () => panel.jump(store, seq) },
    {
      label: 'Extend the selection to here',
      whyNot:
        store.status.layer === 'events'
          ? 'An event has no state to compare.'
          : store === scene.store && entry !== scene.entry
            ? undefined
            : 'Select another entry of this store first, or Shift-click one.',
      run: () => panel.extendSelection(scene, row),
    },
    {
      label: 'Hide entries like this',
      run: () => panel.view.setState(({ filter }) => ({ filter: `${filter} ${hidingTerm(entry)}`.trim() })),
    },
    foldAllAction(panel),
  ];
  if (store.status.layer) return forAnyRow;
  return [
    ...forAnyRow,
    {
      label: 'Revert on the live state',
      startsGroup: true,
      whyNot: whyNotRework,
      run: () => panel.change(store, { name: 'revert', seq }),
    },
    {
      label: 'Replay on the live state',
      whyNot: whyNotRework,
      run: () => panel.change(store, { name: 'replay', seq }),
    },
    {
      label: 'Skip this action',
      key: 's',
      isChecked: skipped.includes(seq),
      whyNot: store.whyNot('skip') ?? whyNotRerun,
      run: () =>
        panel.change(store, {
          name: 'skip',
          seqs: skipped.includes(seq) ? skipped.filter((other) => other !== seq) : [...skipped, seq],
        }),
    },
    ...(factsOfKind(store.status).hasReducer ? [move('Run it earlier', '[', -1), move('Run it later', ']', 1)] : []),
    {
      label: 'Copy as test',
      startsGroup: true,
      whyNot: whyNoTest(store),
      run: () =>
        panel.copy(
          writeTest(store.status.name, store.log!, first, last, factsOfKind(store.status).hasReducer),
          first === last ? `a test of #${first}` : `a test of #${first} to #${last}`,
        ),
    },
  ];
}
