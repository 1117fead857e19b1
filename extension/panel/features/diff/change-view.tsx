import type { ReactNode } from 'react';
import type { Change } from '../../../../bridge/core/diff/diff';
import { startsWith } from '../../../../bridge/core/values/path';
import type { DiffItem } from '../../../../bridge/inspector/queries/diff-items';
import { pretty } from '../../../../bridge/inspector/text/pretty';
import { preview } from '../../../../bridge/inspector/text/preview';
import { diffWords, type Words } from '../../../../bridge/inspector/text/word-diff';
import { PathView } from '../../widgets/path-view';

const MAX_LINES = 12;

function AtomicBadge({ what }: { what: string }): ReactNode {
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
  const [old, fresh] = diffWords(previous, value)?.map(wordsView) ?? [
    pretty(previous, MAX_LINES),
    pretty(value, MAX_LINES),
  ];
  return (
    <div className="sides">
      {op === 'add' ? <span className="side none" /> : <del className="side old">{old}</del>}
      {op === 'remove' ? <span className="side none" /> : <ins className="side new">{fresh}</ins>}
    </div>
  );
}

export function ChangeView({ item }: { item: DiffItem }): ReactNode {
  if (item.type === 'replaced') {
    return (
      <li className="change-head">
        <PathView path={item.path} />
        <AtomicBadge what={item.what} />
        {item.isEqual && <span className="dim">by an equal one</span>}
      </li>
    );
  }
  const { op, path, value } = item.change;
  return (
    <li className={item.isNested ? 'change nested' : 'change'}>
      <div className="change-head">
        <PathView path={path} />
        {item.atomic && <AtomicBadge what={item.atomic} />}
        {item.movedFrom ? (
          <span className="dim">
            {startsWith(item.movedFrom, path) ? (
              'moved among its siblings'
            ) : (
              <>
                moved from <PathView path={item.movedFrom} />
              </>
            )}
          </span>
        ) : (
          op !== 'replace' && <span className="dim">{op === 'add' ? 'added' : 'removed'}</span>
        )}
      </div>
      {item.movedFrom ? <p className="side moved clip">{preview(value)}</p> : <OldBesideNew change={item.change} />}
    </li>
  );
}
