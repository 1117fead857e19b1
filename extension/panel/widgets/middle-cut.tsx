import type { ReactNode } from 'react';

const MIN_CUT = 12;
const MAX_TAIL = 28;
const USUAL_TAIL = 8;

/** The end of a label or a path is what tells it from its neighbours: an id, a field, a query's outcome. */
function tailStart(text: string): number {
  const earliest = Math.max(text.length - MAX_TAIL, Math.ceil(text.length / 3));
  const end = text.slice(earliest).trimEnd();
  const step = end.search(/[\s./[:][^\s./[:]*$/);
  const boundary = step < 0 ? end.search(/[A-Z][a-z]+$/) : step;
  const start = boundary < 0 ? text.length - USUAL_TAIL : earliest + boundary;
  // Never between the halves of a surrogate pair.
  return /[\udc00-\udfff]/.test(text[start] ?? '') ? start - 1 : start;
}

interface MiddleCutProps {
  readonly text: string;
  /** What is drawn in its place. The tooltip and a screen reader give `text`. */
  readonly short?: string;
  readonly className?: string;
}

/** One line of text that loses its middle where it does not fit. CSS draws the halves, so the text stays one word. */
export function MiddleCut({ text, short = text, className = '' }: MiddleCutProps): ReactNode {
  if (text.length <= MIN_CUT && short === text) return <span className={`clip ${className}`}>{text}</span>;
  const start = short.length <= MIN_CUT ? 0 : tailStart(short);
  return (
    <span
      className={`middle-cut ${className}`}
      title={text}
      data-head={short.slice(0, start)}
      data-tail={short.slice(start)}
    >
      <span>{text}</span>
    </span>
  );
}
