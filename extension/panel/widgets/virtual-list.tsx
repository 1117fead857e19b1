import { useLayoutEffect, useRef, useState, type CSSProperties, type HTMLAttributes, type ReactNode } from 'react';

export const ROW_HEIGHT = 20;
const OVERSCAN = 6;
/** Firefox stops laying out near 17 million pixels. Longer lists scroll in proportion, which libraries do not offer. */
const MAX_HEIGHT = 8_000_000;

interface VirtualListProps extends HTMLAttributes<HTMLDivElement> {
  readonly count: number;
  readonly renderRow: (index: number, style: CSSProperties) => ReactNode;
  /** The row to bring into view whenever `revealKey` changes. */
  readonly revealIndex: number;
  readonly revealKey: unknown;
  /** The row that keys act on, and its element's id. */
  readonly active: { readonly index: number; readonly id: string };
  /** How many rows have ever left the start of the list. The view keeps its place as this grows. */
  readonly shifted?: number;
  readonly onUserScroll?: (isAtEnd: boolean) => void;
}

/** A scroller that draws only the rows in view. All rows are one height. */
export function VirtualList(props: VirtualListProps): ReactNode {
  const {
    count,
    renderRow,
    revealIndex,
    revealKey,
    active,
    shifted = 0,
    onUserScroll,
    className = '',
    ...rest
  } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const settled = useRef({ top: 0, shifted, revealKey: undefined as unknown, viewport: 0 });
  const [scrollTop, setScrollTop] = useState(0);
  const [viewport, setViewport] = useState(0);

  const fullHeight = count * ROW_HEIGHT;
  const height = Math.min(fullHeight, MAX_HEIGHT);
  const scale = height < fullHeight ? (fullHeight - viewport) / (height - viewport) : 1;

  useLayoutEffect(() => {
    const element = scroller.current!;
    const observer = new ResizeObserver(() => setViewport(element.clientHeight));
    observer.observe(element);
    setViewport(element.clientHeight);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const element = scroller.current!;
    const before = settled.current;
    const mustReveal = revealIndex >= 0 && (revealKey !== before.revealKey || viewport !== before.viewport);
    if (viewport === 0 || (!mustReveal && shifted === before.shifted)) return;
    let offset = element.scrollTop * scale - (shifted - before.shifted) * ROW_HEIGHT;
    if (mustReveal) {
      const rowTop = revealIndex * ROW_HEIGHT;
      const isFar = rowTop < offset - ROW_HEIGHT || rowTop > offset + viewport + ROW_HEIGHT;
      offset = isFar ? rowTop - viewport / 2 : Math.min(rowTop, Math.max(offset, rowTop + ROW_HEIGHT - viewport));
    }
    element.scrollTop = offset / scale;
    settled.current = { top: element.scrollTop, shifted, revealKey, viewport };
    setScrollTop(element.scrollTop);
  }, [revealIndex, revealKey, shifted, viewport, scale]);

  const top = Math.max(0, Math.min(scrollTop, height - viewport));
  const offset = top * scale;
  const first = Math.max(0, Math.floor(offset / ROW_HEIGHT) - OVERSCAN);
  const end = Math.min(count, Math.ceil((offset + viewport) / ROW_HEIGHT) + OVERSCAN);
  const rows: ReactNode[] = [];
  for (let index = first; index < end; index++) rows.push(renderRow(index, { top: index * ROW_HEIGHT - offset + top }));

  return (
    <div
      ref={scroller}
      tabIndex={0}
      className={`virtual-list ${className}`}
      aria-activedescendant={active.index >= first && active.index < end ? active.id : undefined}
      onScroll={({ currentTarget: element }) => {
        setScrollTop(element.scrollTop);
        // A list that grows taller is scrolled by the browser, before its new height is reported.
        if (Math.abs(element.scrollTop - settled.current.top) < 1 || element.clientHeight !== viewport) return;
        settled.current.top = element.scrollTop;
        onUserScroll?.(element.scrollTop + element.clientHeight >= element.scrollHeight - ROW_HEIGHT / 2);
      }}
      {...rest}
    >
      <div role="presentation" className="virtual-rows" style={{ height }}>
        {rows}
      </div>
    </div>
  );
}

const PAGE_ROWS = 10;

/** Where a list navigation key leads from `index`; undefined for any other key. */
export function rowAfterKey(key: string, index: number, count: number): number | undefined {
  const targets: Record<string, number | undefined> = {
    ArrowUp: index - 1,
    ArrowDown: index + 1,
    PageUp: index - PAGE_ROWS,
    PageDown: index + PAGE_ROWS,
    Home: 0,
    End: count - 1,
  };
  const target = targets[key];
  return target === undefined || count === 0 ? undefined : Math.max(0, Math.min(target, count - 1));
}
