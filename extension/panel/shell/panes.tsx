import { Fragment, useRef, type ReactNode } from 'react';
import { usePanel, useView } from '../state/context';
import { useMedia } from '../state/use-media';
import { Slot } from './slot';

/** Stacked in a low panel, each pane would have room for one row. */
const WIDE = '(min-width: 860px), (min-width: 500px) and (max-height: 460px)';
const MIN_SHARE = 0.1;
const KEY_STEP = 0.03;

interface PanesProps {
  readonly children: readonly [ReactNode, ReactNode, ReactNode];
  /** A large pane at the right, beside which the three are stacked. */
  readonly aside: ReactNode;
}

/** Three panes, stacked or side by side, with the two edges between them kept as shares of the whole. */
export function Panes({ children, aside }: PanesProps): ReactNode {
  const { view } = usePanel();
  const container = useRef<HTMLDivElement>(null);
  const isWide = useMedia(WIDE) && !aside;
  const layout = aside ? 'besideEdges' : isWide ? 'columnEdges' : 'rowEdges';
  const edges = useView(({ preferences }) => preferences[layout]);
  const bounds = [0, ...edges, 1];

  function moveEdge(index: number, to: number): void {
    const share = Math.max(bounds[index]! + MIN_SHARE, Math.min(to, bounds[index + 2]! - MIN_SHARE));
    const moved: [number, number] = index === 0 ? [share, edges[1]] : [edges[0], share];
    view.setState({ preferences: { [layout]: moved } });
  }

  return (
    <main className="workspace">
      <div ref={container} className={isWide ? 'panes wide' : 'panes'}>
        {children.map((pane, index) => (
          <Fragment key={index}>
            <Slot share={bounds[index + 1]! - bounds[index]!}>{pane}</Slot>
            {index < edges.length && (
              <div
                role="separator"
                className="splitter"
                tabIndex={0}
                aria-label={index === 0 ? 'Resize the first pane' : 'Resize the last pane'}
                aria-orientation={isWide ? 'vertical' : 'horizontal'}
                aria-valuenow={Math.round(edges[index]! * 100)}
                onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
                onPointerMove={({ currentTarget, pointerId, clientX, clientY }) => {
                  if (!currentTarget.hasPointerCapture(pointerId)) return;
                  const { left, top, width, height } = container.current!.getBoundingClientRect();
                  moveEdge(index, isWide ? (clientX - left) / width : (clientY - top) / height);
                }}
                onKeyDown={({ key }) => {
                  if (key === 'ArrowLeft' || key === 'ArrowUp') moveEdge(index, edges[index]! - KEY_STEP);
                  if (key === 'ArrowRight' || key === 'ArrowDown') moveEdge(index, edges[index]! + KEY_STEP);
                }}
              />
            )}
          </Fragment>
        ))}
      </div>
      {aside}
    </main>
  );
}
