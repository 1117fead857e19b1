import { useEffect, useState, type ReactNode } from 'react';
import { factsOfKind } from '../../../../bridge/core/protocol/kinds';
import type { Entry } from '../../../../bridge/core/log/entry';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import {
  describeSite,
  explainNoCaller,
  findCaller,
  resolveStack,
  type CallSite,
  type Trace,
} from '../../../../bridge/inspector/queries/call-sites';
import { UNTRACED_NOTES } from '../../../../bridge/inspector/text/entry-text';
import { usePanel } from '../../state/context';
import { MAX_LINE_LENGTH, SourceDialog } from './source-dialog';
import './trace.css';

function SiteLink({ site }: { site: CallSite }): ReactNode {
  const panel = usePanel();
  async function open(): Promise<void> {
    if (await panel.host.openInEditor?.(site))
      return panel.tell(`Asked the dev server to open ${describeSite(site)} in your editor.`);
    // Vite serves a script at its source's address, and for that address Chrome would open the compiled script.
    const isOpened = !site.compiled && (await panel.host.openSource?.(site));
    if (!isOpened) panel.show(<SourceDialog site={site} />);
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

interface StackProps extends Trace {
  readonly store: WatchedStore;
}

function Frames({ store, stack, time }: StackProps): ReactNode {
  const [sites, setSites] = useState<CallSite[]>([]);
  useEffect(() => void resolveStack(store, { stack, time }).then(setSites), [store, stack, time]);
  return sites.map((site, index) => (
    <p key={index} className="site frame">
      <SiteLink site={site} />
      {site.whyUnmapped !== undefined && (
        <span className="dim" title={site.whyUnmapped}>
          (not source-mapped)
        </span>
      )}
    </p>
  ));
}

/** Its frames come a moment later, so it waits until it has grown. */
function scrollToTop(section: HTMLElement | null): (() => void) | undefined {
  if (!section) return undefined;
  const observer = new ResizeObserver(() => {
    const pane = section.closest('.diff-body');
    if (!pane || !section.querySelector('.frame')) return;
    observer.disconnect();
    pane.scrollTop += section.getBoundingClientRect().top - pane.getBoundingClientRect().top;
  });
  observer.observe(section);
  return () => observer.disconnect();
}

/** The first frame in the app's own code, and on request the whole stack. */
export function CallSites({ title, store, stack, time }: StackProps & { readonly title: string }): ReactNode {
  const panel = usePanel();
  const [found, setFound] = useState<{ caller: CallSite | undefined }>();
  const [isOpen, setOpen] = useState(false);
  useEffect(() => void findCaller(store, { stack, time }).then((caller) => setFound({ caller })), [store, stack, time]);
  const caller = found?.caller;
  return (
    <div className={isOpen ? 'diff-section' : 'diff-section in-view'} ref={isOpen ? scrollToTop : undefined}>
      <p className="site">
        <span className="dim">{found && !caller ? title.replace(/at$/, 'in a library') : title}</span>
        {caller && <SiteLink site={caller} />}
        <span className="grow" />
        <button type="button" className="link" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          Stack
        </button>
      </p>
      {caller?.content && (
        <pre
          className="code call-line"
          title="Show the lines around it"
          onClick={() => panel.show(<SourceDialog site={caller} />)}
        >
          {caller.content.split(/\r?\n/, caller.line).at(-1)!.trim().slice(0, MAX_LINE_LENGTH)}
        </pre>
      )}
      {caller?.whyUnmapped !== undefined && <p className="dim site-note">Not source-mapped. {caller.whyUnmapped}</p>}
      {found && !caller && <p className="dim site-note">{explainNoCaller(store, stack)}</p>}
      {isOpen && <Frames store={store} stack={stack} time={time} />}
    </div>
  );
}

/** A client's options come from its library, so the app may never have written `trace: false`. */
const OFF_IN_CLIENT =
  'The trace option is false, as NgRx has it by default. Pass trace: true, for NgRx to provideStoreDevtools, or turn on Capture every call site, in the ⋮ menu.';

function whyUntraced({ presence, status }: WatchedStore, { details }: Entry): string {
  if (details?.untraced === 'off' && factsOfKind(status).reports === 'last') return OFF_IN_CLIENT;
  if (details?.untraced) return UNTRACED_NOTES[details.untraced];
  if (presence === 'imported') return 'The file has none for this entry.';
  return status.visit
    ? "The app's trace function gave none, or the entry came from the panel."
    : 'This page has an older mcrel package, which needs Capture every call site, in the ⋮ menu.';
}

export function NoCallSite({ store, entry }: { store: WatchedStore; entry: Entry }): ReactNode {
  return <p className="diff-section dim site-note">No call site. {whyUntraced(store, entry)}</p>;
}
