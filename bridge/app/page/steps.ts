import type { Step } from '../../core/log/page-events';
import { accessibleName, controlOf } from './accessible-name';
import { isPasswordField, MASKED, notePassword, notePasswordsIn } from './passwords';

const ROLES: readonly (readonly [selector: string, role: string])[] = [
  ['a[href]', 'link'],
  ['button, summary, input:is([type=button], [type=submit], [type=reset], [type=image], [type=file])', 'button'],
  ['input[type=checkbox]', 'checkbox'],
  ['input[type=radio]', 'radio'],
  ['input[type=range]', 'slider'],
  ['input[type=number]', 'spinbutton'],
  ['input[type=search]', 'searchbox'],
  ['select:not([multiple])', 'combobox'],
  ['select', 'listbox'],
  ['input, textarea, [contenteditable]', 'textbox'],
  ['td', 'cell'],
  ['li', 'listitem'],
  ['h1, h2, h3, h4, h5, h6', 'heading'],
];
const TYPED_INTO = /^(textbox|searchbox|spinbutton|slider)$/;
const NAMED_KEYS = /^(Enter|Escape)$/;
/** These may come long after the last press, from a menu or from outside the page. */
const UNPRESSED = /^(drop|paste|cut|beforeinput|contextmenu|auxclick)$/;
/** These only go on with a step. */
const UNTELLING = /^(pointerup|mousedown|mouseup|touchstart|touchend|keypress|keyup)$/;
const MAX_VALUE = 4_000;
const MAX_TWINS = 5_000;

/** An event from the shadow tree of our buttons has that as its target. */
const isOurs = ({ target }: Event): boolean => /^mcrel-(report|dock)$/.test((target as Element).localName);

function roleOf(element: Element): string {
  const given = element.getAttribute('role')?.trim().split(/\s+/)[0];
  return given || (ROLES.find(([selector]) => element.matches(selector))?.[1] ?? element.localName);
}

/** By what is quick to read, since a list may have thousands of buttons. */
function placeAmongTwins(element: Element): number | undefined {
  const looksOf = (one: Element): string =>
    `${one.getAttribute('aria-label')} ${one.getAttribute('type')} ${((one as HTMLInputElement).labels?.[0] ?? one).textContent.slice(0, MAX_VALUE)} ${one.getAttribute('placeholder')}`;
  if (!controlOf(element)) return undefined;
  const [looks, all] = [looksOf(element), element.ownerDocument.getElementsByTagName(element.localName)];
  if (all.length > MAX_TWINS) return undefined;
  const isShown = (one: Element): boolean => one.checkVisibility?.() !== false && !one.closest('[aria-hidden=true]');
  const label = element.getAttribute('aria-label');
  const twins = [...all].filter(
    (one) => one === element || (one.getAttribute('aria-label') === label && looksOf(one) === looks && isShown(one)),
  );
  return twins.length > 1 && twins.includes(element) ? twins.indexOf(element) : undefined;
}

function stepOn(action: Step['action'], element: Element, value?: string): Step {
  const nth = placeAmongTwins(element);
  const target = { role: roleOf(element), name: accessibleName(element), ...(nth !== undefined && { nth }) };
  return withValue({ type: 'step', action, ...target }, value);
}

const withValue = (step: Step, value: string | undefined): Step => (value === undefined ? step : { ...step, value });

function valueOf(field: Element): string | undefined {
  if (isPasswordField(field) || field.closest(MASKED)) return undefined;
  if (field instanceof HTMLSelectElement) return Array.from(field.selectedOptions, ({ label }) => label).join(', ');
  const hasValue = field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement;
  return (hasValue ? field.value : field.textContent).slice(0, MAX_VALUE);
}

/** `new` starts a step, and `more` goes on with the last one, which `step` then describes anew. `none` is part of no step. */
export type Verdict = { readonly is: 'new' | 'more'; readonly step?: Step } | { readonly is: 'none' };

/** Sorts the user's events into steps: one for a click, and one for a field's run of keys. */
export class Steps {
  private last: { readonly step: Step; readonly element: WeakRef<Element> } | undefined;
  /** From a press of the pointer or a key that began a step, until the next press. */
  private isOpen = false;
  private awaitsClick = false;

  /** Call for each of the user's events, before the app hears of it. */
  read(event: Event): Verdict {
    if (UNTELLING.test(event.type)) return { is: this.isOpen && !isOurs(event) ? 'more' : 'none' };
    const [target] = event.composedPath();
    if (!(target instanceof Element) || isOurs(event)) return { is: 'none' };
    const labelled = target.closest('label')?.control;
    const control = labelled && !target.closest('a, button') ? labelled : controlOf(target);
    const element = control ?? target;
    const { last } = this;
    const isSame = last?.element.deref() === element;
    const isField = element.matches('select') || TYPED_INTO.test(roleOf(element));
    if (isPasswordField(element)) notePassword(element as HTMLInputElement);
    if (UNPRESSED.test(event.type) && !isSame) this.isOpen = false;
    switch (event.type) {
      case 'pointerdown':
        // Menus open on the press, and may be gone before the click.
        this.isOpen = false;
        this.awaitsClick =
          Boolean(control) &&
          !isField &&
          (event as PointerEvent).button === 0 &&
          (event as PointerEvent).pointerType !== 'touch';
        return this.awaitsClick ? this.begin(stepOn('click', element), element) : { is: 'none' };
      case 'click': {
        // A label passes its click on to its field, and Enter on to the form's button.
        const isPassedOn =
          this.isOpen &&
          (last?.step.action === 'press' || (isSame && Boolean(labelled) && (event as MouseEvent).detail === 0));
        const isPartOfStep = this.awaitsClick || isPassedOn;
        if (!labelled || target === labelled) this.awaitsClick = false;
        if (isPartOfStep || isField) break;
        const verdict = this.begin(stepOn('click', element), element);
        this.awaitsClick = Boolean(labelled) && target !== labelled;
        return verdict;
      }
      case 'keydown': {
        const { key } = event as KeyboardEvent;
        this.awaitsClick = false;
        this.isOpen = isSame && last?.step.action === 'type';
        const isText = key === 'Enter' && !element.matches('input');
        if (NAMED_KEYS.test(key) && !isText) return this.begin(stepOn('press', element, key), element);
        break;
      }
      case 'input':
        if (element.matches('select')) return this.begin(stepOn('select', element, valueOf(element)), element);
        if (!isField && !element.matches('input[role=combobox]')) break;
        if (!isSame || last?.step.action !== 'type')
          return this.begin(stepOn('type', element, valueOf(element)), element);
        this.isOpen = true;
        return { is: 'more', step: withValue(last.step, valueOf(element)) };
      case 'submit':
        return this.begin(stepOn('submit', target), target);
    }
    return { is: this.isOpen ? 'more' : 'none' };
  }

  /** The next event starts a step of its own. */
  forget(): void {
    this.last = undefined;
    this.isOpen = this.awaitsClick = false;
  }

  private begin(step: Step, element: Element): Verdict {
    // This step may send a password, or press the button that shows one.
    notePasswordsIn(element.getRootNode() as ParentNode);
    this.last = { step, element: new WeakRef(element) };
    this.isOpen = true;
    return { is: 'new', step };
  }
}
