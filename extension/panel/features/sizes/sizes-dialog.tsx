import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Log } from '../../../../bridge/core/log/log';
import { Sizes } from '../../../../bridge/inspector/queries/sizes';
import { formatCount, pathText } from '../../../../bridge/inspector/text/preview';
import type { PatchPath } from '../../../../store/vanilla';
import { nextTask } from '../../state/next-task';
import { Dialog } from '../../widgets/dialog';
import './sizes.css';

function formatSize(size: number): string {
  const [amount, unit] =
    Math.abs(size) < 1e3 ? [size, 'B'] : Math.abs(size) < 1e6 ? [size / 1e3, 'kB'] : [size / 1e6, 'MB'];
  return `${Number(amount.toPrecision(3))} ${unit}`;
}

const formatGrowth = (growth: number | undefined): string =>
  growth ? `${growth > 0 ? '+' : '−'}${formatSize(Math.abs(growth))}` : '';

function SizeList({ sizes }: { sizes: Sizes }): ReactNode {
  const [path, setPath] = useState<PatchPath>([]);
  const growing = useMemo(() => sizes.findGrowth(), [sizes]);
  const { branches, more } = useMemo(() => sizes.branchesAt(path), [sizes, path]);
  const total = sizes.sizeAt(path);
  const [first, last] = [sizes.seqs[0], sizes.seqs.at(-1)];
  const linkTo = (to: PatchPath, text: string): ReactNode => (
    <button type="button" className="link mono clip" onClick={() => setPath(to)}>
      {text}
    </button>
  );
  return (
    <div className="sizes">
      <p>
        {growing ? (
          <>
            {linkTo(growing.path, pathText(growing.path))} keeps growing: {formatGrowth(growing.growth)} from #{first}{' '}
            to #{last}.
          </>
        ) : (
          `No branch has kept growing from #${first} to #${last}.`
        )}
      </p>
      <p className="dim">
        <span className="mono">{path.length > 0 ? pathText(path) : 'The state'}</span> at #{last} is about{' '}
        {formatSize(total)} as JSON. {path.length > 0 && linkTo(path.slice(0, -1), 'Up')}
      </p>
      <ul>
        {branches.map(({ segment, size, isContainer, growth, keepsGrowing }, index) => (
          <li key={index}>
            {isContainer ? (
              linkTo([...path, segment], pathText([segment]))
            ) : (
              <span className="mono clip">{pathText([segment])}</span>
            )}
            <span className="share" aria-hidden>
              <span style={{ width: `${(100 * size) / total}%` }} />
            </span>
            <span className="mono">{formatSize(size)}</span>
            <span className="mono dim" title={`Since #${first}`}>
              {formatGrowth(growth)}
            </span>
            <span>{keepsGrowing && <span className="badge">growing</span>}</span>
          </li>
        ))}
      </ul>
      {more > 0 && <p className="dim">And {formatCount(more, 'smaller one')}.</p>}
    </div>
  );
}

/** Where the last state's size lies, and how that has changed over the history. */
export function SizesDialog({ log }: { log: Log }): ReactNode {
  const [sizes, setSizes] = useState<Sizes>();
  useEffect(() => {
    const closing = new AbortController();
    const pause = (): Promise<void> => nextTask().then(() => closing.signal.throwIfAborted());
    Sizes.measure(log, log.last, pause).then(
      setSizes,
      (error: unknown) => closing.signal.aborted || reportError(error),
    );
    return () => closing.abort();
  }, [log]);
  return (
    <Dialog title="Size of the state">
      {sizes ? <SizeList sizes={sizes} /> : <progress aria-label="Measuring" />}
    </Dialog>
  );
}
