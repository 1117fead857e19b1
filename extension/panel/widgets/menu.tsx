import { useLayoutEffect, useRef, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { hasModifier, isMenuKey, type Action } from '../state/actions';
import { usePanel } from '../state/context';
import type { Panel } from '../state/panel';
import { IconButton } from './button';
import type { IconName } from './icon';
import './menu.css';

interface MenuProps {
  readonly actions: readonly Action[];
  readonly x: number;
  readonly y: number;
}

function Menu({ actions, x, y }: MenuProps): ReactNode {
  const panel = usePanel();
  const element = useRef<HTMLDivElement>(null);
  const opener = useRef(document.activeElement as HTMLElement | null);

  useLayoutEffect(() => {
    const menu = element.current!;
    menu.style.left = `${Math.max(0, Math.min(x, innerWidth - menu.offsetWidth - 4))}px`;
    menu.style.top = `${Math.max(0, Math.min(y, innerHeight - menu.offsetHeight - 4))}px`;
    menu.querySelector('button')?.focus();
  }, [x, y]);

  function close(): void {
    opener.current?.focus();
    panel.closeOverlay();
  }

  function choose(action: Action): void {
    close();
    panel.perform(action);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const items = [...element.current!.querySelectorAll('button')];
    const at = items.indexOf(document.activeElement as HTMLButtonElement);
    const target = { ArrowDown: (at + 1) % items.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    const action = actions.find(({ key }) => key === event.key);
    if (target !== undefined) items.at(target)!.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') close();
    else if (action) choose(action);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div
      className="menu-backdrop"
      onPointerDown={({ target, currentTarget }) => target === currentTarget && close()}
      onContextMenu={(event) => event.preventDefault()}
    >
      <div ref={element} role="menu" className="menu" onKeyDown={onKeyDown}>
        {actions.map((action) => (
          <button
            key={action.label}
            type="button"
            tabIndex={-1}
            role={action.isChecked === undefined ? 'menuitem' : 'menuitemcheckbox'}
            aria-checked={action.isChecked}
            aria-disabled={action.whyNot !== undefined}
            title={action.whyNot}
            className={action.startsGroup ? 'starts-group' : ''}
            onPointerMove={({ currentTarget }) => currentTarget.focus()}
            onClick={() => choose(action)}
          >
            <span className="grow">{action.label}</span>
            <span className="dim" aria-hidden="true">
              {action.key === 'Delete' ? 'Del' : action.key}
            </span>
          </button>
        ))}
      </div>
    </div>
  );
}

export function openMenuAtPointer(panel: Panel, event: MouseEvent, actions: readonly Action[]): void {
  event.preventDefault();
  panel.show(<Menu actions={actions} x={event.clientX} y={event.clientY} />);
}

function openMenuBelow(panel: Panel, anchor: Element, actions: readonly Action[]): void {
  const { left, bottom } = anchor.getBoundingClientRect();
  panel.show(<Menu actions={actions} x={left} y={bottom} />);
}

/** Handles the menu key and the actions' own keys for the active row of a list. Returns whether the key was one. */
export function handleActionKey(panel: Panel, event: KeyboardEvent, actions: readonly Action[]): boolean {
  const action = hasModifier(event) ? undefined : actions.find(({ key }) => key === event.key);
  const list = event.currentTarget;
  if (isMenuKey(event)) openMenuBelow(panel, list.querySelector('[aria-selected=true]') ?? list, actions);
  else if (action) panel.perform(action);
  return isMenuKey(event) || action !== undefined;
}

interface MenuButtonProps {
  readonly label: string;
  readonly icon?: IconName;
  readonly actions: () => readonly Action[];
}

export function MenuButton({ label, icon = 'more', actions }: MenuButtonProps): ReactNode {
  const panel = usePanel();
  return (
    <IconButton
      icon={icon}
      label={label}
      aria-haspopup="menu"
      onClick={({ currentTarget }) => openMenuBelow(panel, currentTarget, actions())}
    />
  );
}
