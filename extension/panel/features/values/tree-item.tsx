import type { HTMLAttributes, ReactNode } from 'react';
import { ABSENT } from '../../../../bridge/core/values/children';
import { hasFields, isContainer, kindOf } from '../../../../bridge/core/values/kind';
import { meaningOf } from '../../../../bridge/core/values/meaning';
import { listName, Placeholder } from '../../../../bridge/core/values/stand-ins';
import {
  describeField,
  formatCount,
  pathText,
  preview,
  toneOf,
  typePrefix,
} from '../../../../bridge/inspector/text/preview';
import { childCount, type TreeRow } from '../../../../bridge/inspector/tree/layout';
import type { Mark } from '../../../../bridge/inspector/tree/marks';
import type { PatchPath } from '../../../../store/vanilla';
import './values.css';

const INDENT = 12;
const LEAF_ROOM = 200;
const EXCERPT_FROM = 24;
const EXCERPT_LEAD = 10;

const MARKS: Record<Mark, { readonly sign: string; readonly name: string }> = {
  added: { sign: '+', name: 'added' },
  changed: { sign: '~', name: 'changed' },
  moved: { sign: '↕', name: 'moved' },
  within: { sign: '·', name: 'holds a change' },
};

interface TreeItemProps extends HTMLAttributes<HTMLDivElement> {
  readonly row: TreeRow;
  readonly mark?: Mark | undefined;
  readonly highlight?: RegExp | undefined;
  readonly onFollowLink?: (path: PatchPath) => void;
}

/** Whether a row shows only the start of this value. */
export function isLong(value: unknown): boolean {
  if (typeof value === 'string') return value.length > LEAF_ROOM;
  return (
    value instanceof Placeholder && (value.kind === 'text' || value.kind === 'binary') && value.data.length > LEAF_ROOM
  );
}

function keyText({ key, parentKind, position }: TreeRow): string {
  if (hasFields(parentKind)) return describeField(key);
  return parentKind === 'map' ? preview(key, 40, 1) : String(position);
}

/** A match deep in a long text is shown with what stands around it. */
function excerpt(text: string, highlight: RegExp | undefined): string | undefined {
  const index = highlight?.exec(text)?.index ?? 0;
  return index > EXCERPT_FROM ? `…${preview(text.slice(index - EXCERPT_LEAD), LEAF_ROOM).slice(1)}` : undefined;
}

function valueText({ value, isOpen }: TreeRow, highlight: RegExp | undefined): string {
  const text = value instanceof Placeholder && value.kind === 'text' ? value.data : value;
  const around = typeof text === 'string' ? excerpt(text, highlight) : undefined;
  if (around !== undefined) return around;
  const kind = kindOf(value);
  if (value === ABSENT) return 'empty';
  if (!isContainer(kind) || meaningOf(value, kind)) return preview(value, LEAF_ROOM);
  const count = childCount(value, kind);
  const name = kind === 'array' ? listName(value as []) : undefined;
  if (kind === 'array')
    return `${name ?? 'Array'}(${count})${isOpen || count === 0 ? '' : ` ${preview(value, 80).slice(name ? name.length + 1 : 0)}`}`;
  // Previewing lists the keys again, which a huge record makes slow.
  const isBrief = isOpen || count > 1_000;
  return isBrief ? typePrefix(value as object, kind).trim() || `{${formatCount(count, 'key')}}` : preview(value, 80);
}

function marked(text: string, highlight: RegExp | undefined): ReactNode {
  const match = highlight?.exec(text);
  if (!match) return text;
  return (
    <>
      {text.slice(0, match.index)}
      <mark>{match[0]}</mark>
      {text.slice(match.index + match[0].length)}
    </>
  );
}

export function TreeItem({ row, mark, highlight, onFollowLink, ...rest }: TreeItemProps): ReactNode {
  const { path, isOpen, linksTo } = row;
  const level = Math.max(1, path.length);
  return (
    <div
      role="treeitem"
      aria-level={level}
      aria-posinset={row.position + 1}
      aria-setsize={row.siblings}
      aria-expanded={isOpen}
      aria-description={mark && MARKS[mark].name}
      className="row node"
      data-mark={mark}
      {...rest}
    >
      <span
        className="node-mark"
        aria-hidden="true"
        title={mark && MARKS[mark].name}
        data-sign={mark && MARKS[mark].sign}
      />
      <span className="twisty" style={{ marginLeft: Math.min(level - 1, 24) * INDENT }} />
      <span className={hasFields(row.parentKind) ? 'node-key clip' : 'node-key clip node-index'}>
        {marked(keyText(row), row.parentKind === 'array' || row.parentKind === 'set' ? undefined : highlight)}
      </span>
      <span className="dim">{row.parentKind === 'map' ? ' => ' : ': '}</span>
      {linksTo ? (
        <span
          className="link clip"
          title="The same object stands there"
          onClick={(event) => {
            event.stopPropagation();
            onFollowLink?.(linksTo);
          }}
        >
          → {pathText(linksTo)}
        </span>
      ) : (
        <span className={`clip grow tone-${toneOf(row.value)}`}>
          {marked(valueText(row, highlight), isOpen ? undefined : highlight)}
        </span>
      )}
      {isLong(row.value) && <span className="link">more</span>}
    </div>
  );
}
