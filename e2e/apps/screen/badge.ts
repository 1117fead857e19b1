const sheet = new CSSStyleSheet();
sheet.replaceSync('p { margin: 0; padding: 30px; background: #084; color: #fff }');

/** A custom element with its text and its styles in a shadow tree. */
class Badge extends HTMLElement {
  static readonly observedAttributes = ['text'];
  private readonly line = document.createElement('p');

  constructor() {
    super();
    const shadow = this.attachShadow({ mode: 'open' });
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(this.line);
  }

  attributeChangedCallback(_name: string, _before: string, text: string): void {
    this.line.textContent = text;
  }
}

customElements.define('shadow-badge', Badge);
