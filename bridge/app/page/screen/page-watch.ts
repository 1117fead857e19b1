import { record } from '@rrweb/record';
import { inMicrotask } from '../../../core/runtime';
import { EVENT, SOURCE, type EventData, type ScreenEvent } from '../../../core/screen/events';
import { allElements } from '../elements';
import { MASKED } from '../passwords';
import { FieldChanges } from './field-changes';
import type { Files } from './files';
import { isMasked, maskValue } from './masking';
import { takeMutations } from './rrweb-surroundings';

/** What a debugger lays over the page, and a panel beside it. */
const OURS = 'mcrel-highlight, mcrel-overlay, mcrel-dock, mcrel-report, iframe[data-mcrel-panel]';
/** The id of a node that rrweb passes over. */
const IGNORED = -2;
const POINTER_MS = 50;

const { mirror } = record;

function ignore(node: Node): void {
  mirror.add(node, { id: IGNORED } as Parameters<typeof mirror.add>[1]);
}

/** Turns what happens on the page into events: through rrweb, and by itself where rrweb has none. */
export class PageWatch {
  private readonly emit: (event: ScreenEvent) => void;
  private readonly files: Files;
  private readonly fields = new FieldChanges((field) => {
    const isChecked = 'checked' in field && field.checked;
    this.emitFor(field, { source: SOURCE.input, text: maskValue(field.value, field), isChecked }, EVENT.change);
  });
  private stopRrweb: (() => void) | undefined;

  constructor(emit: (event: ScreenEvent) => void, files: Files) {
    this.emit = emit;
    this.files = files;
  }

  /** Emits the whole page. The first call also starts to watch it. */
  snapshot(): void {
    this.fields.forget();
    // The snapshot has their results.
    this.ignoreOurs(takeMutations());
    // Mutations that rrweb was not given have left these behind.
    for (const id of mirror.getIds())
      if (mirror.getNode(id)?.isConnected === false) mirror.removeNodeFromMap(mirror.getNode(id)!);
    if (this.stopRrweb) record.takeFullSnapshot();
    else this.start();
    for (const element of allElements()) {
      if (element.localName === 'img') this.noteImage(element as HTMLImageElement);
      if ((element as HTMLElement).popover) this.notePopover(element);
    }
    let focused = document.activeElement;
    while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
    if (focused?.matches(':focus')) this.noteFocus(focused);
  }

  /** Call before rrweb reads these. */
  ignoreOurs(records: readonly MutationRecord[]): void {
    for (const { type, addedNodes } of records)
      if (type === 'childList')
        for (const node of addedNodes)
          if (/^(MCREL-|IFRAME)/.test(node.nodeName) && (node as Element).matches(OURS)) ignore(node);
  }

  stop(): void {
    this.fields.stop();
    this.stopRrweb?.();
    mirror.reset();
  }

  private start(): void {
    this.stopRrweb = record({
      emit: (event) => this.emit(event as unknown as ScreenEvent),
      blockSelector: MASKED,
      maskInputOptions: { input: true, textarea: true } as object,
      maskInputFn: maskValue,
      sampling: { scroll: 1, mousemove: POINTER_MS, mousemoveCallback: 1 },
      // An error here would reach the app's own `onerror`.
      errorHandler: () => true,
      plugins: [
        {
          name: 'mcrel',
          options: {},
          getMirror: () => document.querySelectorAll(OURS).forEach(ignore),
          observer: (_, frame) => this.watch(frame),
        },
      ],
    });
  }

  private watch(frame: Window): () => void {
    const stopped = new AbortController();
    const listen = (type: string, hear: (target: Element) => void): void =>
      frame.document.addEventListener(type, (event) => hear(event.composedPath()[0] as Element), {
        capture: true,
        signal: stopped.signal,
      });
    this.fields.watch(frame, stopped.signal);
    listen('load', (target) => target.localName === 'img' && this.noteImage(target as HTMLImageElement));
    listen('focusin', (target) => this.noteFocus(target));
    listen('focusout', () => this.emit({ type: EVENT.own, timestamp: 0, data: { tag: 'focus', id: -1 } }));
    listen('toggle', (target) => (target as HTMLElement).popover && this.notePopover(target));
    return () => stopped.abort();
  }

  private noteImage(image: HTMLImageElement): void {
    if (mirror.getId(image) > 0 && !isMasked(image)) this.files.noteImage(image);
  }

  /** An element that takes the focus as it mounts has no id until rrweb has heard of it. */
  private noteFocus(element: Element): void {
    const tell = (): void => this.emitFor(element, { tag: 'focus', isOn: element.matches(':focus-visible') });
    if (mirror.hasNode(element)) tell();
    else inMicrotask(() => element.matches(':focus') && tell());
  }

  private notePopover(element: Element): void {
    this.emitFor(element, { tag: 'popover', isOn: element.matches(':popover-open') });
  }

  private emitFor(element: Element, data: EventData, type: number = EVENT.own): void {
    const id = mirror.getId(element);
    if (id > 0 && !isMasked(element)) this.emit({ type, timestamp: 0, data: { ...data, id } });
  }
}
