import { useState, type ReactNode } from 'react';
import * as v from 'valibot';
import { Placeholder } from '../../../../bridge/core/values/stand-ins';
import { formatCount, pathText } from '../../../../bridge/inspector/text/preview';
import type { PatchPath } from '../../../../store/vanilla';
import { usePanel } from '../../state/context';
import { placeIn, type Snapshot } from '../../state/scene';
import { Button } from '../../widgets/button';
import { Dialog } from '../../widgets/dialog';

const PAGE_CHARACTERS = 100_000;

const slice = v.object({ text: v.string(), end: v.number() });

interface ValueDialogProps {
  readonly value: unknown;
  readonly path: PatchPath;
  /** The state that `path` leads through. A value in an action has none, and cannot be read on. */
  readonly snapshot?: Snapshot;
}

/** A long string or typed array, one page at a time. What the panel holds only a preview of comes from the page. */
export function ValueDialog({ value: long, path, snapshot }: ValueDialogProps): ReactNode {
  const panel = usePanel();
  const value = long as string | Placeholder;
  const isBinary = value instanceof Placeholder && value.kind === 'binary';
  const localPage = (text: string, start: number): { start: number; text: string; end: number } => ({
    start,
    text: text.slice(start, start + PAGE_CHARACTERS),
    end: Math.min(text.length, start + PAGE_CHARACTERS),
  });
  const [page, setPage] = useState(() =>
    typeof value === 'string'
      ? localPage(value, 0)
      : { start: 0, text: value.data, end: isBinary ? value.data.split(',').length : value.data.length },
  );

  function showNext(): void {
    if (typeof value === 'string') return setPage(localPage(value, page.end));
    snapshot!.store
      .request({ name: 'read', place: placeIn(snapshot!, path), offset: page.end })
      .then((reply) => setPage({ start: page.end, ...v.parse(slice, reply) }))
      .catch((error: unknown) => panel.report(error));
  }

  return (
    <Dialog title={pathText(path)}>
      <pre className="code" tabIndex={0}>
        {isBinary ? page.text.replaceAll(',', ', ') : page.text}
      </pre>
      <div className="dialog-actions">
        <span className="dim grow">
          {(page.start + 1).toLocaleString('en-US')} to {page.end.toLocaleString('en-US')} of{' '}
          {formatCount(value.length, isBinary ? 'element' : 'character')}
        </span>
        <Button
          disabled={page.end >= value.length}
          whyNot={
            typeof value === 'string'
              ? undefined
              : snapshot
                ? snapshot.store.whyNot()
                : 'The panel holds only the start of this value.'
          }
          onClick={showNext}
        >
          Show next
        </Button>
      </div>
    </Dialog>
  );
}
