import type { ReactNode } from 'react';
import type { Change } from '../../../../bridge/core/diff/diff';
import { isContainer, kindOf } from '../../../../bridge/core/values/kind';
import { startsWith } from '../../../../bridge/core/values/path';
import { itemOfChange, movedFrom } from '../../../../bridge/inspector/queries/diff-items';
import { pretty } from '../../../../bridge/inspector/text/pretty';
import { describeItem, pathText, preview } from '../../../../bridge/inspector/text/preview';
import { diffWords, type Words } from '../../../../bridge/inspector/text/word-diff';
import { usePanel } from '../../state/context';
import type { Scene } from '../../state/scene';
import { MenuButton, openMenuAtPointer } from '../../widgets/menu';
import { PathView } from '../../widgets/path-view';
import { changeActions } from './change-actions';

const MAX_LINES = 12;
/** Two values of up to this length fit on the line of their path. */
const MAX_INLINE = 44;
/** A value of up to this length leaves the rest of the width to the other. */
const MAX_SHORT = 12;

export function AtomicBadge({ what }: { what: string }): ReactNode {
  return (
    <span className="badge" title="The update assigned this value whole">
      {what} replaced
    </span>
  );
}

function wordsView(words: readonly Words[]): ReactNode {
  return words.map(({ text, isChanged }, index) => (isChanged ? <mark key={index}>{text}</mark> : text));
}

function OldBesideNew({ change: { op, previous, value } }: { change: Change }): ReactNode {
  // Two instances with one description can be told apart only by their fields.
  const looksAlike = isContainer(kindOf(value)) && preview(previous) === preview(value);
  const texts = [previous, value].map((side) => pretty(side, MAX_LINES, undefined, looksAlike));
  const words = diffWords(previous, value)?.map(wordsView);
  const [old, fresh] = words ?? texts;
  const isInline = !words && texts.join('').length <= MAX_INLINE && !texts.join('').includes('\n');
  const short = op === 'replace' ? texts.findIndex((text) => text.length <= MAX_SHORT) : -1;
  return (
    <div className={isInline ? 'sides inline' : 'sides'} data-short={['old', 'new'][short]}>
      {op === 'add' ? <span className="side none" /> : <del className="side old">{old}</del>}
      {op === 'remove' ? <span className="side none" /> : <ins className="side new">{fresh}</ins>}
    </div>
  );
}

interface ChangeViewProps {
  readonly scene: Scene;
  readonly change: Change;
  readonly isNested?: boolean;
  /** The type of an atomic that this very change swapped. */
  readonly atomic?: string | undefined;
}

export function ChangeView({ scene, change, isNested = false, atomic }: ChangeViewProps): ReactNode {
  const panel = usePanel();
  const { op, path, value } = change;
  const origin = movedFrom(scene.changes, change);
  const item = itemOfChange(change, scene.state, scene.store.log!.itemKeys);
  return (
    <li
      className={isNested ? 'change nested' : 'change'}
      onContextMenu={(event) => openMenuAtPointer(panel, event, changeActions(panel, scene, change))}
    >
      <div className="change-head">
        <PathView path={path} />
        {atomic && <AtomicBadge what={atomic} />}
        {origin ? (
          <span className="dim">
            {startsWith(origin, path) ? (
              'moved among its siblings'
            ) : (
              <>
                moved from <PathView path={origin} />
              </>
            )}
          </span>
        ) : (
          op !== 'replace' && <span className="dim">{op === 'add' ? 'added' : 'removed'}</span>
        )}
        {item && <span className="dim mono">{describeItem(item)}</span>}
      </div>
      {origin ? <p className="side moved clip">{preview(value)}</p> : <OldBesideNew change={change} />}
      <MenuButton label={`Actions for ${pathText(path)}`} actions={() => changeActions(panel, scene, change)} />
    </li>
  );
}
