import type { KeyboardEvent } from 'react';

/** Something the user can do. One list of these feeds both a menu and the keys that stand for its items. */
export interface Action {
  readonly label: string;
  /** As in `KeyboardEvent.key`. */
  readonly key?: string;
  readonly whyNot?: string | undefined;
  readonly isChecked?: boolean;
  readonly startsGroup?: boolean;
  readonly run: () => unknown;
}

export function isMenuKey({ key, shiftKey }: KeyboardEvent): boolean {
  return key === 'ContextMenu' || (key === 'F10' && shiftKey);
}

export function hasModifier({ ctrlKey, metaKey, altKey }: KeyboardEvent | globalThis.KeyboardEvent): boolean {
  return ctrlKey || metaKey || altKey;
}
