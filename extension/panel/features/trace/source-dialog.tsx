import type { ReactNode } from 'react';
import { describeSite, type CallSite } from '../../../../bridge/inspector/queries/call-sites';
import { usePanel } from '../../state/context';
import { Button } from '../../widgets/button';
import { Dialog } from '../../widgets/dialog';

const EXCERPT_LINES = 12;
export const MAX_LINE_LENGTH = 300;

export function SourceDialog({ site }: { site: CallSite }): ReactNode {
  const panel = usePanel();
  const first = Math.max(1, site.line - EXCERPT_LINES);
  const lines = site.content?.split(/\r?\n/, site.line + EXCERPT_LINES).slice(first - 1);
  const { compiled } = site;
  return (
    <Dialog title={describeSite(site)}>
      <p className="dim mono">
        {site.url}:{site.line}:{site.column}
      </p>
      {lines ? (
        <pre className="code source" tabIndex={0}>
          {lines.map((text, index) => (
            <span
              key={index}
              ref={first + index === site.line ? scrollIntoView : undefined}
              data-line={first + index}
              aria-current={first + index === site.line || undefined}
            >
              {text.slice(0, MAX_LINE_LENGTH)}
            </span>
          ))}
        </pre>
      ) : (
        <p>The page could not fetch this file, or its source map does not hold it.</p>
      )}
      {compiled && panel.host.openSource && (
        <div className="dialog-actions">
          <Button
            onClick={() => {
              panel.closeOverlay();
              void panel.host.openSource?.({ url: site.url, ...compiled });
            }}
          >
            Open the compiled line in Sources
          </Button>
        </div>
      )}
    </Dialog>
  );
}

/** The dialog has no size until it has been shown. */
function scrollIntoView(line: HTMLElement | null): void {
  requestAnimationFrame(() => line?.scrollIntoView({ block: 'center' }));
}
