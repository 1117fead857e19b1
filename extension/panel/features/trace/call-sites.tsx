import { useEffect, useState, type ReactNode } from 'react';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { describeSite, resolveStack, type CallSite } from '../../../../bridge/inspector/queries/call-sites';
import { usePanel } from '../../state/context';
import { Dialog } from '../../widgets/dialog';
import './trace.css';

const EXCERPT_LINES = 12;
const MAX_LINE_LENGTH = 300;

function SourceDialog({ site }: { site: CallSite }): ReactNode {
  const first = Math.max(1, site.line - EXCERPT_LINES);
  const lines = site.content?.split(/\r?\n/, site.line + EXCERPT_LINES).slice(first - 1);
  return (
    <Dialog title={describeSite(site)}>
      <p className="dim mono">
        {site.url}:{site.line}:{site.column}
      </p>
      {lines ? (
        <pre className="code source" tabIndex={0}>
          {lines.map((text, index) => (
            <span key={index} data-line={first + index} aria-current={first + index === site.line || undefined}>
              {text.slice(0, MAX_LINE_LENGTH)}
            </span>
          ))}
        </pre>
      ) : (
        <p>The page could not fetch this file, or its source map does not hold it.</p>
      )}
    </Dialog>
  );
}

function SiteLink({ site }: { site: CallSite }): ReactNode {
  const panel = usePanel();
  async function open(): Promise<void> {
    if (!(await panel.host.openSource(site))) panel.show(<SourceDialog site={site} />);
  }
  return (
    <>
      <button
        type="button"
        className={site.isLibrary ? 'link library' : 'link'}
        title={site.url}
        onClick={() => void open()}
      >
        {describeSite(site)}
      </button>
      {site.name && <span className="dim clip">{site.name}</span>}
    </>
  );
}

/** The first frame in the app's own code, and on request the whole stack. */
export function CallSites({ store, stack }: { store: WatchedStore; stack: string }): ReactNode {
  const [sites, setSites] = useState<CallSite[]>([]);
  const [isOpen, setOpen] = useState(false);
  useEffect(() => void resolveStack(store, stack).then(setSites), [store, stack]);
  const caller = sites.find(({ isLibrary }) => !isLibrary) ?? sites[0];
  return (
    <div className="diff-section">
      <p className="site">
        <span className="dim">Called at</span>
        {caller && <SiteLink site={caller} />}
        {caller?.isMapped === false && <span className="dim clip">(not source-mapped)</span>}
        <span className="grow" />
        <button type="button" className="link" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          Stack
        </button>
      </p>
      {caller?.content && (
        <pre className="code call-line clip">
          {caller.content.split(/\r?\n/, caller.line).at(-1)!.trim().slice(0, MAX_LINE_LENGTH)}
        </pre>
      )}
      {isOpen &&
        sites.map((site, index) => (
          <p key={index} className="site frame">
            <SiteLink site={site} />
          </p>
        ))}
    </div>
  );
}
