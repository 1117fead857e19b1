import type { ReactNode } from 'react';
import type { WatchedStore } from '../../../bridge/inspector/link/watched-store';
import { chooseSessionFile } from '../features/session/session-buttons';
import { OFFLINE } from '../host/page-host';
import { usePanel } from '../state/context';
import { hasContent } from '../state/scope';
import { Button } from '../widgets/button';
import { ANY_STORE, setUpsFor } from './set-up-lines';

function NoRemoteStore({ address }: { address: string }): ReactNode {
  return (
    <main className="empty">
      <h1>No store is connected</h1>
      <p>Add these lines to your app, before it creates its stores:</p>
      <pre>{`import { connectRemote } from 'mcrel/remote';\n\nconnectRemote('${address}');`}</pre>
      <p>
        Apps that use Redux DevTools need nothing more. Give any other store to <code>connectDevtools</code>.
      </p>
      <p>To open a session file, drop it here.</p>
    </main>
  );
}

function NoFile(): ReactNode {
  return (
    <main className="empty">
      <h1>No session is open</h1>
      <p>Open a Mcrel session or a Redux DevTools export, or drop one here.</p>
      <p>
        <Button className="primary" onClick={chooseSessionFile}>
          Open a session file
        </Button>
      </p>
    </main>
  );
}

/** The lines that connect each library that the page seems to use. */
export function FoundLibraries(): ReactNode {
  return setUpsFor(usePanel().hub.survey?.libraries ?? []).map(({ title, place, lines }) => (
    <section key={title} aria-label={title}>
      <p>
        This page uses <strong>{title}</strong>. {place}
      </p>
      <pre>{lines}</pre>
    </section>
  ));
}

export function EmptyState(): ReactNode {
  const { host, hub, view } = usePanel();
  const { relayAddress, transport } = host;
  // An address that the relay refuses is of no use to an app.
  if (transport === OFFLINE || hub.isRefused) return <NoFile />;
  if (relayAddress) return <NoRemoteStore address={relayAddress} />;
  const { survey } = hub;
  const found = setUpsFor(survey?.libraries ?? []);
  return (
    <main className="empty">
      <h1>No store is connected</h1>
      <FoundLibraries />
      {found.length === 0 && (
        <>
          <p>
            {survey && `Mcrel found ${survey.hasReact ? 'React, and ' : ''}no store that it knows on this page. `}
            {ANY_STORE.place}
          </p>
          <pre>{ANY_STORE.lines}</pre>
          <p>
            On localhost, apps that use Redux DevTools, TanStack Query or Apollo Client need no change. Elsewhere, start
            them with <code>import 'mcrel/redux'</code>.
          </p>
        </>
      )}
      {hub.layers.some((layer) => hasContent(layer, [])) && (
        <p>
          All that this page has recorded is of a hidden kind.{' '}
          <button type="button" className="link" onClick={() => view.setState({ preferences: { hiddenKinds: [] } })}>
            Show every kind
          </button>
        </p>
      )}
      <p>To open a session file, drop it here.</p>
      <p className="dim">
        If the page was open before you installed the extension, reload it. In a production build, also pass{' '}
        <code>enabled: true</code>.
      </p>
    </main>
  );
}

export function Receiving({ store }: { store: WatchedStore }): ReactNode {
  return (
    <main className="empty">
      <h1>Receiving the state of {store.status.name}</h1>
      <progress aria-label="Receiving the state" value={store.progress} />
      <p className="dim">Updates made meanwhile are kept.</p>
    </main>
  );
}
