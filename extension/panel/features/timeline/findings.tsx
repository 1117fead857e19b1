import type { ReactNode } from 'react';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { lateReplies } from '../../../../bridge/inspector/queries/late-replies';
import { eventsOf } from '../../../../bridge/inspector/queries/page-events';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/scene';

const findLate =
  (isGuess: boolean) =>
  (store: WatchedStore): number[] =>
    store.status.layer === 'events'
      ? []
      : [...lateReplies(store).values()].filter((late) => late.isGuess === isGuess).map(({ seq }) => seq);

const findBroken =
  (isInherited: boolean) =>
  (store: WatchedStore): number[] =>
    store.notes.all('rule').flatMap((note) => (note.isInherited === isInherited ? note.first : []));

const findErrors = (store: WatchedStore): number[] => eventsOf([store], 'error').map(({ entry }) => entry.seq);

const ERRORS = { one: 'error', many: 'errors', find: findErrors };

const KINDS = [
  { one: 'late reply', many: 'late replies', find: findLate(false) },
  { one: 'probable late reply', many: 'probable late replies', find: findLate(true) },
  { one: 'entry broke the schema', many: 'entries broke the schema', find: findBroken(false) },
  { one: 'first state is invalid', many: 'first states are invalid', find: findBroken(true) },
];

/** Counts the marked entries, which may be far out of view. A click steps to the next one. */
export function Findings({ scene }: { scene: Scene }): ReactNode {
  const panel = usePanel();
  const stores = panel.shownWith(scene.store);
  const kinds = panel.hiddenKinds.includes('errors') ? KINDS : [ERRORS, ...KINDS];
  const hidden = scene.timeline.housekeeping.length;
  const links = kinds.flatMap(({ one, many, find }) => {
    const rows = stores
      .flatMap((store) =>
        find(store)
          .flatMap((seq) => store.log?.at(seq) ?? [])
          .map((entry) => ({ store, entry })),
      )
      .sort((a, b) => a.entry.time - b.entry.time);
    const next = rows.find(({ entry }) => entry.time > scene.entry.time) ?? rows[0];
    if (!next) return [];
    return (
      <button
        key={one}
        type="button"
        className={find === findErrors ? 'link problem' : 'link'}
        title="Select the next one"
        onClick={() => panel.reveal(next)}
      >
        {formatCount(rows.length, one, many)}
      </button>
    );
  });
  if (links.length === 0 && hidden === 0) return null;
  return (
    <p className="pane-note findings">
      {links}
      {hidden > 0 && (
        <button
          type="button"
          className="link dim"
          aria-label={`${formatCount(hidden, 'housekeeping action')} hidden`}
          title="Show the housekeeping actions that libraries send to themselves"
          onClick={() => panel.setHidden('housekeeping', false)}
        >
          {hidden.toLocaleString('en-US')} <span className="if-wide">housekeeping </span>hidden
        </button>
      )}
    </p>
  );
}
