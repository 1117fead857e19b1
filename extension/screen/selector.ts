const LABELS = ['data-testid', 'aria-label'];

/** A CSS selector that finds the element in the app. Class names are passed over, since a build may change them. */
export function selectorOf(element: Element): string {
  const { localName, parentElement, ownerDocument } = element;
  const tag = CSS.escape(localName);
  for (const name of LABELS.filter((each) => element.hasAttribute(each))) {
    const own = `${tag}[${name}="${element.getAttribute(name)!.replace(/["\\\n]/g, (character) => CSS.escape(character))}"]`;
    if (ownerDocument.querySelectorAll(own).length === 1) return own;
  }
  if (!parentElement || localName === 'body') return tag;
  const siblings = [...parentElement.children].filter((other) => other.localName === localName);
  return `${selectorOf(parentElement)} > ${tag}${siblings.length > 1 ? `:nth-of-type(${siblings.indexOf(element) + 1})` : ''}`;
}
