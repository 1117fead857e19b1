import { useRef, useState, type ReactNode, type SyntheticEvent } from 'react';
import type { Command } from '../../../../bridge/core/protocol/commands';
import type { WatchedStore } from '../../../../bridge/inspector/link/watched-store';
import { TextError } from '../../../../bridge/inspector/text/typed-text';
import { usePanel } from '../../state/context';
import { Button } from '../../widgets/button';
import { Dialog } from '../../widgets/dialog';
import './edit.css';

interface CommandFormProps {
  readonly title: string;
  readonly verb: string;
  readonly store: WatchedStore;
  /** May throw, with a message for the user. */
  readonly buildCommand: () => Command;
  readonly isReady?: boolean;
  readonly onDone?: () => void;
  readonly onFail?: () => void;
  readonly children: ReactNode;
}

/** A dialog that changes the app. It closes only on success, so a mistake never costs the typed text. */
export function CommandForm({
  title,
  verb,
  store,
  buildCommand,
  isReady = true,
  onDone,
  onFail,
  children,
}: CommandFormProps): ReactNode {
  const panel = usePanel();
  const [problem, setProblem] = useState('');
  // A ref, since a second click can come before the next render.
  const isSent = useRef(false);

  async function submit(event: SyntheticEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    if (isSent.current || !isReady) return;
    isSent.current = true;
    const field = event.currentTarget.querySelector('textarea');
    try {
      await panel.pageOf(store).command(store, buildCommand());
      if (panel.view.getState().toast?.isError) panel.view.setState({ toast: null });
      panel.closeOverlay();
      panel.follow();
      onDone?.();
    } catch (error) {
      isSent.current = false;
      onFail?.();
      setProblem((error as Error).message);
      if (!(error instanceof TextError) || error.offset === undefined) return;
      field?.focus();
      field?.setSelectionRange(error.offset, error.offset + 1);
    }
  }

  return (
    <Dialog title={title}>
      <form
        className="command-form"
        onSubmit={(event) => void submit(event)}
        onKeyDown={({ key, ctrlKey, metaKey, currentTarget }) =>
          key === 'Enter' && (ctrlKey || metaKey) && currentTarget.requestSubmit()
        }
      >
        {children}
        <div className="dialog-actions">
          <p role="alert" className="problem grow">
            {problem}
          </p>
          <Button onClick={() => panel.closeOverlay()}>Cancel</Button>
          <Button type="submit" disabled={!isReady} className="primary" title="Ctrl+Enter">
            {verb}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
