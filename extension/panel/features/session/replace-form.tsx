import { useRef, type ComponentProps, type ReactNode } from 'react';
import { usePanel } from '../../state/context';
import { CommandForm } from '../edit/command-form';
import { findReplacement, noteBefore, offerUndo, type Before } from './undo';

interface ReplaceFormProps extends ComponentProps<typeof CommandForm> {
  /** Says afterwards what was done. */
  readonly outcome: string;
}

/** A dialog that replaces a store's whole state, and then offers to put it back. */
export function ReplaceForm({ outcome, buildCommand, onDone, ...form }: ReplaceFormProps): ReactNode {
  const panel = usePanel();
  const before = useRef<Before>(undefined);
  // An app that throws at a state has taken it all the same, and a second try must not hide the first.
  const isReplaced = (): boolean =>
    before.current?.store === form.store && findReplacement(before.current, form.store.log!.last) !== undefined;
  return (
    <CommandForm
      {...form}
      buildCommand={() => {
        if (!isReplaced()) before.current = noteBefore(form.store);
        return buildCommand();
      }}
      onFail={() => isReplaced() && offerUndo(before.current, outcome)}
      onDone={() => {
        offerUndo(before.current, outcome);
        panel.pick(form.store);
        onDone?.();
      }}
    />
  );
}
