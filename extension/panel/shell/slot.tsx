import { Component, createRef, type ReactNode } from 'react';

interface SlotProps {
  readonly share: number;
  readonly children: ReactNode;
}

/** Holds a pane, and keeps the focus in it when the focused element goes. Only a class sees the DOM before a commit. */
export class Slot extends Component<SlotProps> {
  private readonly element = createRef<HTMLDivElement>();

  override getSnapshotBeforeUpdate(): Element | null {
    const { activeElement } = document;
    return document.hasFocus() && this.element.current!.contains(activeElement) ? activeElement : null;
  }

  override componentDidUpdate(_props: SlotProps, _state: unknown, focused: Element | null): void {
    if (!focused || focused.isConnected || document.activeElement !== document.body) return;
    const find = (selector: string): HTMLElement | null => this.element.current!.querySelector(selector);
    const name = focused.getAttribute('aria-label');
    const namesake = name === null ? null : find(`[aria-label="${CSS.escape(name)}"]`);
    (namesake ?? find('.diff-body, .virtual-list'))?.focus({ preventScroll: true });
  }

  override render(): ReactNode {
    return (
      <div ref={this.element} className="slot" style={{ flexGrow: this.props.share }}>
        {this.props.children}
      </div>
    );
  }
}
