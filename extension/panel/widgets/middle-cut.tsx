import type { ReactNode } from 'react';

const MIN_CUT = 12;
const MAX_TAIL = 28;
const USUAL_TAIL = 8;

/** The end of a label or a path is what tells it from its neighbours: an id, a field, a query's outcome. */
function tailStart(text: string): number {
  const earliest = Math.max(text.length - MAX_TAIL, Math.ceil(text.length / 3));
  const boundary = text
    .slice(earliest)
    .trimEnd()
    .search(/[\s./[:][^\s./[:]*$/);
  const start = boundary < 0 ? text.length - USUAL_TAIL : earliest + boundary;
  // Never between the halves of a surrogate pair.
  return /[\udc00-\udfff]/.test(text[start] ?? '') ? start - 1 : start;
}

/** One line of text that loses its middle where it does not fit. CSS draws the halves, so the text stays one word. */
export function MiddleCut({ text, className = '' }: { text: string; className?: string }): ReactNode {
  if (text.length <= MIN_CUT) return <span className={`clip ${className}`}>{text}</span>;
  const start = tailStart(text);
  return (
    <span
      className={`middle-cut ${className}`}
      title={text}
      data-head={text.slice(0, start)}
      data-tail={text.slice(start)}
    >
      <span>{text}</span>
    </span>
  );
}
