export interface RoleQuery {
  readonly role: string;
  /** A string must equal the accessible name; a pattern must match it. */
  readonly name?: string | { readonly source: string; readonly flags: string };
}

/**
 * A small stand-in for Playwright's getByRole: each query looks inside the matches of the one before.
 * It is sent to the page as source text, so it uses nothing from outside itself.
 */
export function findByRole(queries: readonly RoleQuery[]): Element[] {
  const implicitRoles: Record<string, string> = {
    button: 'button',
    checkbox: 'input[type=checkbox]',
    combobox: 'select',
    dialog: 'dialog',
    heading: 'h1, h2, h3, h4, h5, h6',
    link: 'a[href]',
    list: 'ul, ol',
    listitem: 'li',
    main: 'main',
    option: 'option',
    region: 'section[aria-label], section[aria-labelledby]',
    searchbox: 'input[type=search]',
    slider: 'input[type=range]',
    textbox: 'input:not([type]), input[type=text], textarea',
  };

  function nameOf(element: Element): string {
    const labelIds = element.getAttribute('aria-labelledby')?.split(' ') ?? [];
    const candidates = [
      labelIds.map((id) => document.getElementById(id)?.textContent).join(' '),
      element.getAttribute('aria-label'),
      (element as HTMLInputElement).labels?.[0]?.textContent,
      element.textContent,
      element.getAttribute('title'),
    ];
    return candidates.map((text) => text?.replace(/\s+/g, ' ').trim()).find(Boolean) ?? '';
  }

  function hasName(element: Element, name: RoleQuery['name']): boolean {
    if (name === undefined) return true;
    return typeof name === 'string'
      ? nameOf(element) === name
      : new RegExp(name.source, name.flags).test(nameOf(element));
  }

  let matches: Element[] = [document.documentElement];
  for (const { role, name } of queries) {
    const implicit = implicitRoles[role];
    const selector = `[role="${role}"]` + (implicit ? `, :is(${implicit}):not([role])` : '');
    matches = matches
      .flatMap((scope) => [...scope.querySelectorAll(selector)])
      .filter((element) => element.checkVisibility() && hasName(element, name));
  }
  return matches;
}
