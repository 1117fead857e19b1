import { useState, type ReactNode, type SyntheticEvent } from 'react';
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
  children,
}: CommandFormProps): ReactNode {
  const panel = usePanel();
  const [problem, setProblem] = useState('');

  async function submit(event: SyntheticEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const field = event.currentTarget.querySelector('textarea');
    try {
      await store.request(buildCommand());
      panel.closeOverlay();
      panel.follow();
      onDone?.();
    } catch (error) {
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
