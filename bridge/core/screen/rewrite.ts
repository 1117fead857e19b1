import { forEachNode, NODE, SOURCE, type Attributes, type ScreenEvent } from './events';

export interface Rewrites {
  /** For what the user reads or types. */
  readonly text?: (text: string, id: number) => string;
  /** It changes them in place. `tag` is undefined for an element that came before these events. */
  readonly attributes?: (attributes: Attributes, tag: string | undefined, id: number) => void;
  readonly css?: (css: string) => string;
}

/** Passes the texts, attributes and styles of events through `rewrites`, in place. Give it the events in their order. */
export class Rewriter {
  private readonly rewrites: Rewrites;
  private readonly tags = new Map<number, string>();
  private readonly styleTexts = new Set<number>();

  constructor(rewrites: Rewrites) {
    this.rewrites = rewrites;
  }

  rewrite(event: ScreenEvent): void {
    const { data } = event;
    const { text = String, css = String } = this.rewrites;
    forEachNode(event, (node, parentId) => {
      if (node.type === NODE.element) {
        this.tags.set(node.id, node.tagName!.toLowerCase());
        return this.rewriteAttributes(node.attributes!, node.id);
      }
      if (this.tags.get(parentId) === 'style') this.styleTexts.add(node.id);
      if (node.textContent) node.textContent = this.rewriteText(node.textContent, node.id);
    });
    if (data.source === SOURCE.mutation) {
      for (const change of data.texts!) change.value &&= this.rewriteText(change.value, change.id);
      for (const { attributes, id } of data.attributes!) this.rewriteAttributes(attributes, id);
      return;
    }
    if (data.text) data.text = text(data.text, data.id!);
    if (data.href) data.href = text(data.href, -1);
    for (const key of ['replace', 'replaceSync'] as const) if (data[key]) data[key] = css(data[key]);
    if (data.set?.value) data.set.value = css(data.set.value);
    for (const added of [...(data.adds ?? []), ...(data.styles ?? []).flatMap(({ rules }) => rules)])
      added.rule = css(String(added.rule));
  }

  private rewriteText(whole: string, id: number): string {
    const { text = String, css = String } = this.rewrites;
    return this.styleTexts.has(id) ? css(whole) : text(whole, id);
  }

  private rewriteAttributes(attributes: Attributes, id: number): void {
    const { css } = this.rewrites;
    const rewriteStyle = (value: unknown): unknown => {
      if (typeof value === 'string') return css!(value);
      if (typeof value !== 'object' || !value) return value;
      for (const [key, part] of Object.entries(value)) Reflect.set(value, key, rewriteStyle(part));
      return value;
    };
    for (const name of css ? ['style', '_cssText'] : [])
      if (attributes[name]) attributes[name] = rewriteStyle(attributes[name]);
    this.rewrites.attributes?.(attributes, this.tags.get(id), id);
  }
}

/** These give an element its looks, and hold nothing that a user wrote. */
const STRUCTURAL = new Set(['class', 'type', 'style', '_cssText']);

const CSS_ADDRESS = /url\(\s*(?:"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|([^\s"')]*))\s*\)/gi;

export const replaceAddresses = (css: string, replace: (address: string) => string): string =>
  css.replace(CSS_ADDRESS, (whole, double?: string, single?: string, bare?: string) => {
    const address = double ?? single ?? bare!;
    const other = replace(address);
    return other === address ? whole : `url(${JSON.stringify(other)})`;
  });

/** Passes every text, value and address through `censor`, and leaves the styles as they look. */
export const censoring = (censor: (text: string) => string): Required<Rewrites> => ({
  text: (text) => censor(text),
  css: (css) => replaceAddresses(css, (address) => (address.startsWith('data:') ? address : censor(address))),
  attributes(attributes) {
    for (const name in attributes) {
      const value = attributes[name];
      if (typeof value === 'string' && !STRUCTURAL.has(name)) attributes[name] = censor(value);
    }
  },
});
