/** With those in open shadow trees. */
export function allElements(root: ParentNode = document, found: Element[] = []): Element[] {
  for (const element of root.querySelectorAll('*')) {
    found.push(element);
    if (element.shadowRoot) allElements(element.shadowRoot, found);
  }
  return found;
}

export const findElement = (selector: string): Element | null => document.querySelector(selector);

export const hasGlobal = (name: string | symbol): boolean => Boolean(Reflect.get(globalThis, name));

/** Whatever a framework can render into. */
export const allContainers = (): Node[] => [
  document,
  ...allElements().flatMap((element) => (element.shadowRoot ? [element, element.shadowRoot] : element)),
];
