import type { ReactNode } from 'react';
import type { RendersNote } from '../../../../bridge/core/log/notes';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { rankComponents, renderCount } from '../../../../bridge/inspector/queries/renders';
import { commitCaveats } from '../../../../bridge/inspector/text/note-text';
import { formatCount } from '../../../../bridge/inspector/text/preview';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/scene';
import { useKept } from '../../state/use-kept';
import { CrashWarning } from '../cause/warnings';
import { ComponentList } from './component-list';
import './renders.css';

const MAX_RANKED = 100;

function whyUntracked({ status: { renders }, presence }: WatchedStore): string | undefined {
  if (presence === 'imported') return undefined;
  if (!renders) return 'This page has an older mcrel package, which records no renders. Update the package.';
  if (renders.problem !== null) return renders.problem;
  return renders.hasReact
    ? undefined
    : "The page has no React, or it loaded before Mcrel could listen. If it has one, make import 'mcrel/redux' the app's first import.";
}

function whyNone({ store: { status, presence }, entry }: Scene): string {
  if (presence === 'imported') return 'The file has no renders for this entry.';
  if (entry.seq < status.renders!.since) return 'Renders are recorded only while the panel is open.';
  return entry.details?.visit ? 'The app was in the past, and did not show this entry.' : 'No render is known for it.';
}

function describeCommit(commit: RendersNote): string {
  const { components, more, isTimed } = commit;
  const count = components.reduce((sum, renders) => sum + renderCount(renders), 0);
  return [
    `${formatCount(count, 'render')}${more > 0 ? `, and those of ${formatCount(more, 'more component')}` : ''}.`,
    ...commitCaveats(commit),
    !isTimed && 'This build of React measures no times.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** The React components that rendered for the selected entry, or over the whole log. */
export function RendersView({ scene }: { scene: Scene }): ReactNode {
  const panel = usePanel();
  const { store, entry } = scene;
  const [isWhole, setWhole] = useKept('renders of the whole log', () => false);
  const commit = store.notes.at('renders', entry.seq);
  const ranked = isWhole ? rankComponents(panel.shownWith(store)) : [];
  const summary = isWhole
    ? ranked.length > 0
      ? `${formatCount(ranked.length, 'component')}, most wasted renders first.`
      : (whyUntracked(store) ?? 'No render has been recorded.')
    : commit
      ? describeCommit(commit)
      : (whyUntracked(store) ?? whyNone(scene));
  return (
    <>
      {!isWhole && <CrashWarning row={{ store, entry }} />}
      <p className="renders-head diff-note">
        <span className="dim">{summary}</span>
        <label className="checkbox">
          <input type="checkbox" checked={isWhole} onChange={() => setWhole(!isWhole)} />
          Whole log
        </label>
      </p>
      {(isWhole || commit) && (
        <ComponentList
          store={store}
          components={isWhole ? ranked.slice(0, MAX_RANKED) : commit!.components}
          isTimed={isWhole ? ranked.some(({ ms }) => ms > 0) : commit!.isTimed}
        />
      )}
    </>
  );
}
