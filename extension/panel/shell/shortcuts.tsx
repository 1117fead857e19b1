import { useEffect, type ReactNode } from 'react';
import { hasModifier } from '../state/actions';
import type { Panel } from '../state/panel';
import { Dialog } from '../widgets/dialog';

const SHORTCUTS: Record<string, readonly (readonly [keys: string, effect: string])[]> = {
  Anywhere: [
    ['/', 'Search the state'],
    ['f', 'Filter the timeline'],
    [', .', 'Step the app back, forward'],
    ['l', 'Back to live'],
    ['u', 'Send an update'],
    ['?', 'This sheet'],
  ],
  Timeline: [
    ['↑ ↓ Home End', 'Select an entry'],
    ['Shift+↑ Shift+↓', 'Compare a range'],
    ['← →', "Fold, open a step's group"],
    ['z', 'Fold all steps'],
    ['Enter', 'Jump to this state'],
    ['s', 'Skip a Redux action'],
    ['[ ]', 'Run a Redux action earlier, later'],
    ['Esc', 'Follow the app again'],
    ['Shift+F10', 'Menu'],
  ],
  'State tree': [
    ['↑ ↓ ← →', 'Move, close, open'],
    ['Enter', 'Open, show more, or follow a link'],
    ['h', 'History of the value'],
    ['p', 'Pin to the watch list'],
    ['b', 'Break on change'],
    ['e a Delete', 'Edit, add, delete'],
    ['c', 'Copy the value'],
    ['Shift+F10', 'Menu'],
  ],
  Search: [
    ['Enter Shift+Enter', 'Next, previous match'],
    ['Esc', 'Go to the tree'],
  ],
};

export function ShortcutSheet(): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts">
      <div className="shortcuts" tabIndex={0}>
        {Object.entries(SHORTCUTS).map(([place, shortcuts]) => (
          <section key={place}>
            <h3>{place}</h3>
            {shortcuts.map(([keys, effect]) => (
              <p key={keys}>
                <span className="grow">{effect}</span>
                {keys.split(' ').map((key) => (
                  <kbd key={key}>{key}</kbd>
                ))}
              </p>
            ))}
          </section>
        ))}
      </div>
    </Dialog>
  );
}

/** A control names its own key in `aria-keyshortcuts`. Pressing the key focuses a field or clicks a button. */
export function useGlobalShortcuts(panel: Panel): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const field = event.target as Element;
      if (event.key === 'Escape' && field.matches('.field')) {
        field.closest('.pane')?.querySelector<HTMLElement>('.virtual-list')?.focus();
        event.preventDefault();
        return event.stopPropagation();
      }
      const isFind = event.key === 'f' && (event.ctrlKey || event.metaKey);
      const isTyping = field.matches('textarea, select, input[type=search], input[type=text]');
      if (event.defaultPrevented || panel.view.getState().overlay || (!isFind && (isTyping || hasModifier(event))))
        return;
      const control = document.querySelector<HTMLElement>(
        `[aria-keyshortcuts="${CSS.escape(isFind ? '/' : event.key)}"]`,
      );
      if (event.key === '?') panel.show(<ShortcutSheet />);
      else if (control instanceof HTMLInputElement) {
        control.focus();
        control.select();
      } else if (control) control.click();
      else return;
      event.preventDefault();
      // Chrome hands a panel's key presses on to DevTools, which has a search of its own.
      event.stopPropagation();
    };
    document.documentElement.addEventListener('keydown', onKeyDown);
    return () => document.documentElement.removeEventListener('keydown', onKeyDown);
  }, [panel]);
}
