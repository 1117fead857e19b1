import type { ReactNode } from 'react';
import type { DiffItem } from '../model/diff-items';
import { pretty } from '../model/text/pretty';
import { preview } from '../model/text/preview';
import { PathView } from '../ui/path-view';

const MAX_LINES = 12;

function AtomicBadge({ what }: { what: string }): ReactNode {
  return (
    <span className="badge" title="The update assigned this value whole">
      {what} replaced
    </span>
  );
}

export function OldBesideNew({ previous, value }: { previous: ReactNode; value: ReactNode }): ReactNode {
  return (
    <div className="sides">
      {previous === undefined ? <span className="side none" /> : <del className="side old">{previous}</del>}
      {value === undefined ? <span className="side none" /> : <ins className="side new">{value}</ins>}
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
  const { op, path, previous, value } = item.change;
  return (
    <li className={item.isNested ? 'change nested' : 'change'}>
      <div className="change-head">
        <PathView path={path} />
        {item.atomic && <AtomicBadge what={item.atomic} />}
        {item.movedFrom ? (
          <span className="dim">
            moved from <PathView path={item.movedFrom} />
          </span>
        ) : (
          op !== 'replace' && <span className="dim">{op === 'add' ? 'added' : 'removed'}</span>
        )}
      </div>
      {item.movedFrom ? (
        <p className="side moved clip">{preview(value)}</p>
      ) : (
        <OldBesideNew
          previous={op === 'add' ? undefined : pretty(previous, MAX_LINES)}
          value={op === 'remove' ? undefined : pretty(value, MAX_LINES)}
        />
      )}
    </li>
  );
}
