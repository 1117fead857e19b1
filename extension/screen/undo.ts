import type { Replayer } from '@rrweb/replay';
import type { EventData } from '../../bridge/core/screen/events';

export type Mirror = ReturnType<Replayer['getMirror']>;
export type Undo = () => void;

/** Each loses something as it leaves the document: its rules, its own document, or its place on top. */
const FRAGILE = 'style, link, iframe, dialog, [popover], textarea';
const EVERYTHING = {
  subtree: true,
  childList: true,
  attributes: true,
  attributeOldValue: true,
  characterData: true,
  characterDataOldValue: true,
};

function isReversible({ target, removedNodes }: MutationRecord): boolean {
  const element = target.nodeType === Node.ELEMENT_NODE ? (target as Element) : target.parentElement;
  if (!element || (element.isConnected && element.matches('style, link, textarea, dialog'))) return false;
  return ![...removedNodes].some((node) => {
    const removed = node as Element;
    return node.nodeType === Node.ELEMENT_NODE && (removed.matches(FRAGILE) || removed.querySelector(FRAGILE));
  });
}

/** rrweb goes back by building the whole page again. This takes a mutation back at the cost of the mutation. */
export class MutationUndo {
  private readonly observer = new MutationObserver(() => {});
  private readonly page: Document;
  private readonly mirror: Mirror;

  constructor(page: Document, mirror: Mirror) {
    this.page = page;
    this.mirror = mirror;
  }

  /** Runs `apply`, which plays `data`. Returns nothing if that cannot be taken back. */
  capture(data: EventData, apply: () => void): Undo | undefined {
    const isInSight = this.staysInPage(data);
    this.observer.observe(this.page, EVERYTHING);
    apply();
    const records = this.observer.takeRecords();
    this.observer.disconnect();
    if (!isInSight || !records.every(isReversible)) return undefined;
    return () => records.toReversed().forEach((record) => this.revert(record));
  }

  /** The observer sees into no shadow tree and no frame. */
  private staysInPage({ adds, removes, texts, attributes }: EventData): boolean {
    const isInPage = (id: number): boolean => {
      const node = this.mirror.getNode(id) as Element | null;
      return !node || (node.getRootNode() === this.page && !node.shadowRoot && node.localName !== 'iframe');
    };
    return (
      [...adds!, ...removes!].every(({ parentId }) => isInPage(parentId)) &&
      [...texts!, ...attributes!].every(({ id }) => isInPage(id)) &&
      !adds!.some(({ node }) => 'isShadow' in node && this.mirror.has(node.id))
    );
  }

  private revert(record: MutationRecord): void {
    const { type, target, oldValue, attributeNamespace, attributeName, nextSibling } = record;
    if (type === 'characterData') target.nodeValue = oldValue;
    else if (type === 'childList') {
      for (const node of record.addedNodes) {
        this.mirror.removeNodeFromMap(node);
        target.removeChild(node);
      }
      for (const node of record.removedNodes) this.remember(target.insertBefore(node, nextSibling));
    } else if (oldValue === null) (target as Element).removeAttributeNS(attributeNamespace, attributeName!);
    else if (attributeNamespace) (target as Element).setAttributeNS(attributeNamespace, attributeName!, oldValue);
    else (target as Element).setAttribute(attributeName!, oldValue);
  }

  private remember(node: Node): void {
    const recorded = this.mirror.getMeta(node);
    if (recorded) this.mirror.add(node, recorded);
    for (const child of [...node.childNodes, ...((node as Element).shadowRoot?.childNodes ?? [])]) this.remember(child);
  }
}
