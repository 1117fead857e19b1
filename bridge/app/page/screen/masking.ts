import { forEachNode, SOURCE, type ScreenEvent } from '../../../core/screen/events';
import { pageBudget } from '../../recording/history/budget';
import { hasPasswords, isPasswordField, MASKED, maskPasswords } from '../passwords';

/** A button that shows the password changes the field's type. */
const passwordFields = new WeakSet<Element>();

export function maskValue(value: string, field: Element): string {
  if (isPasswordField(field)) passwordFields.add(field);
  return passwordFields.has(field) ? '*'.repeat(value.length) : value;
}

export const isMasked = (element: Element): boolean => element.closest(MASKED) !== null;

/** Hides redacted values, and what was typed into a password field. */
export function censor(text: string): string {
  const { secrets } = pageBudget();
  if (!secrets.isEmpty) text = secrets.equals(text.trim()) ? '[redacted]' : secrets.censor(text);
  return hasPasswords() ? maskPasswords(text) : text;
}

/** rrweb leaves out a masked element's shadow tree, and then reports what changes in it. */
export class MaskedShadows {
  private readonly ids = new Set<number>();

  strip(event: ScreenEvent): void {
    const { ids } = this;
    const { data } = event;
    forEachNode(event, ({ id, isShadowHost, attributes }, parentId) => {
      if (ids.has(parentId) || (isShadowHost && 'rr_width' in attributes!)) ids.add(id);
    });
    if (ids.size === 0) return;
    if (data.source === SOURCE.input && ids.has(data.id!)) data.text = '';
    if (data.source !== SOURCE.mutation) return;
    data.adds = data.adds!.filter(({ parentId }) => !ids.has(parentId));
    data.texts = data.texts!.filter(({ id }) => !ids.has(id));
    data.attributes = data.attributes!.filter(({ id }) => !ids.has(id));
  }
}
