// The user's acts as Playwright calls.
import type { Navigation, Step } from '../../core/log/page-events';
import { printable } from '../answers/printable';
import type { Act, Story } from './story';
import { isMaskedText } from './story-text';

/** The roles that are found by `getByRole`. Any other element is known only by its tag and its text. */
const ROLES =
  /^(button|link|checkbox|radio|switch|slider|spinbutton|searchbox|textbox|combobox|listbox|option|tab|menuitem(checkbox|radio)?|treeitem|(grid)?cell|row|(column|row)header|heading)$/;
const FIELDS = /^(textbox|searchbox|spinbutton)$/;

/** A string in JavaScript. */
export function literal(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (part) => (part === "'" ? "\\'" : part === '\\"' ? '"' : part));
  return `'${printable(escaped)}'`;
}

export class StepWriter {
  /** The names of the environment variables that stand for masked inputs, by field. */
  readonly variables: Map<string, string> = new Map();
  /** What it could not write. */
  readonly limits: string[] = [];
  private readonly story: Story;

  constructor(story: Story) {
    this.story = story;
  }

  write({ store, event, entry }: Act, number: number): string[] {
    if (event.type === 'navigation') return [this.writeNavigation(event)];
    const target = store.status.frame === null ? this.locate(event) : undefined;
    if (target === undefined) {
      const why = store.status.frame === null ? 'its target has no name, or a masked one' : 'it was in a frame';
      this.limits.push(`Step ${number} is left out: ${why}.`);
      return [];
    }
    if (event.action === 'click') return [`await ${target}.click();`];
    if (event.action === 'press') return [`await ${target}.press(${literal(event.value ?? 'Enter')});`];
    const value = this.valueOf(event);
    if (event.action === 'select') return [`await ${target}.selectOption({ label: ${value} });`];
    const asksAsItIsTyped = this.story.requests.some(
      ({ entry: { time } }) => time > entry.time && time < (event.lastAt ?? 0),
    );
    return asksAsItIsTyped
      ? [`await ${target}.clear();`, `await ${target}.pressSequentially(${value});`]
      : [`await ${target}.fill(${value});`];
  }

  private writeNavigation({ way, address }: Navigation): string {
    if (way === 'reload') return 'await page.reload();';
    return `await replay.${way === 'traverse' ? 'traverseTo' : 'arriveAt'}(${literal(address)});`;
  }

  private locate({ action, role, name, nth, value }: Step): string | undefined {
    if (isMaskedText(name)) return undefined;
    const place = nth === undefined ? '' : `.nth(${nth})`;
    if (!ROLES.test(role))
      return name ? `page.getByText(${literal(name)}, { exact: true })${place || '.first()'}` : undefined;
    if (action === 'type' && value === undefined && !name) return `page.locator('input[type=password]')${place}`;
    if (!name)
      return FIELDS.test(role) || role === 'combobox' || place ? `page.getByRole('${role}')${place}` : undefined;
    return `page.getByRole('${role}', { name: ${literal(name)}, exact: true })${place}`;
  }

  private valueOf({ name, value }: Step): string {
    if (value !== undefined && !isMaskedText(value)) return literal(value);
    if (!this.variables.has(name)) {
      const words = name
        .toUpperCase()
        .match(/[A-Z\d]+/g)
        ?.slice(0, 4) ?? ['INPUT'];
      const stem = ['MASKED', ...words].join('_');
      const isTaken = [...this.variables.values()].includes(stem);
      this.variables.set(name, isTaken ? `${stem}__${this.variables.size + 1}` : stem);
    }
    return this.variables.get(name)!;
  }
}
