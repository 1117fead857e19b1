import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { usePanel } from '../state/context';
import { IconButton } from './button';

export function Dialog({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const panel = usePanel();
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current!;
    dialog.showModal();
    const field = dialog.querySelector<HTMLInputElement | HTMLTextAreaElement>('[data-autofocus]');
    field?.focus();
    if (field instanceof HTMLInputElement) field.select();
    // Closing it before it is removed is what returns the focus.
    return () => dialog.close();
  }, []);
  return (
    <dialog
      ref={element}
      aria-label={title}
      onKeyDown={(event) => {
        event.stopPropagation();
        if (event.key !== 'Escape') return;
        // DevTools would open its console drawer.
        event.preventDefault();
        panel.closeOverlay();
      }}
      onCancel={() => panel.closeOverlay()}
    >
      <div className="bar">
        <h2 className="clip grow">{title}</h2>
        <IconButton icon="close" label="Close" onClick={() => panel.closeOverlay()} />
      </div>
      <div className="dialog-body">{children}</div>
    </dialog>
  );
}
