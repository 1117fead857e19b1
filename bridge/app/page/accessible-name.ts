// Unlike the standard's algorithm, and the libraries that follow it, this never reads a field's value.
import { MASKED } from './passwords';

/** The roles that are named by what they hold. */
const NAMED_BY_CONTENT =
  ':is(button, a, summary, label, [role=button], [role=link], [role^=menuitem], [role=option], [role=tab], ' +
  '[role=checkbox], [role=radio], [role=switch], [role=treeitem], [role$=cell])';
const CONTROL = `${NAMED_BY_CONTENT}, input, select, textarea, [contenteditable]`;
const FIELD = 'input, select, textarea, [contenteditable]:not([contenteditable=false])';
const UNREAD = `${FIELD}, script, style, [aria-hidden=true], [hidden], ${MASKED}`;
const MAX_NODES = 100;

function textOf(root: Element): string {
  if (root.closest(`${FIELD}, ${MASKED}`)) return '';
  let text = '';
  let left = MAX_NODES;
  const read = (parent: Node): void => {
    for (let node = parent.firstChild; node && left-- > 0; node = node.nextSibling) {
      if (node instanceof Text) text += node.data;
      else if (node instanceof Element && !node.matches(UNREAD)) {
        const given = node.getAttribute('aria-label') ?? node.getAttribute('alt');
        const { display } = getComputedStyle(node);
        const gap = given !== null || (display && display !== 'inline') ? ' ' : '';
        if (display === 'none') continue;
        text += gap + (given ?? '');
        if (given === null) read(node);
        text += gap;
      }
    }
  };
  read(root);
  return text;
}

function* namesOf(element: Element): Generator<string | null | undefined> {
  const tree = element.getRootNode() as Partial<Document>;
  const labellers = element.getAttribute('aria-labelledby')?.split(/\s+/) ?? [];
  yield labellers
    .flatMap((id) => tree.getElementById?.(id) ?? [])
    .map(textOf)
    .join(' ');
  yield element.getAttribute('aria-label');
  yield Array.from((element as HTMLInputElement).labels ?? [], textOf).join(' ');
  if (element.matches('input[type=button], input[type=submit], input[type=reset]')) yield element.getAttribute('value');
  if (element.matches(NAMED_BY_CONTENT) || element.childElementCount === 0) yield textOf(element);
  for (const attribute of ['alt', 'title', 'placeholder']) yield element.getAttribute(attribute);
}

export const controlOf = (target: Element): Element | null => target.closest(CONTROL);

/** The name of the control that `target` is part of; empty if it has none. */
export function accessibleName(target: Element): string {
  if (target.closest(MASKED)) return '';
  for (const name of namesOf(controlOf(target) ?? target)) {
    const text = name?.replace(/\s+/g, ' ').trim();
    if (text) return text;
  }
  return '';
}
