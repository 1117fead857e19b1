import { download } from '../../core/download';
import { messageOf } from '../../core/message-of';
import { IN_TEXT, type MaskOptions } from '../../core/masking/masker';

type MakeReport = (options: { note: string; mask: MaskOptions }) => Promise<{ file: Blob; masked: readonly string[] }>;

/** The button is a slim tab at the edge, since an app has its own controls in the corners. */
const STYLES = `:host { all: initial; font: 14px/20px system-ui, sans-serif; color-scheme: light dark }
  :host > button { position: fixed; right: 0; top: 45%; z-index: 2147483646; padding: 8px 0; writing-mode: vertical-rl; font-size: 12px; line-height: 16px }
  button, input, textarea { font: inherit } button { padding: 4px 12px } h2, p { margin: 0 0 8px; font-size: inherit }
  dialog { width: 400px; border: 1px solid #888; border-radius: 8px } label { display: block; margin-bottom: 8px }
  textarea, [type=text] { display: block; box-sizing: border-box; width: 100% }
  fieldset { max-height: 120px; margin: 0 0 8px; overflow: auto } fieldset label { margin: 0 }`;

const CONTENTS =
  'The file holds the last minutes of this page: its screen, what you did, its requests and its data. Nothing is sent. Passwords are always masked.';
const SEPARATOR = /\s*,\s*/;

function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function saveReport(file: Blob): void {
  const name = `report-${new Date().toISOString().slice(0, 19).replace(/[T:]/g, '-')}.mcrel.json.gz`;
  download(file, name);
}

function openDialog(root: ShadowRoot, makeReport: MakeReport): void {
  const [note, more, allText] = [
    create('textarea', { rows: 3 }),
    create('input', { type: 'text' }),
    create('input', { type: 'checkbox' }),
  ];
  const masked = create('fieldset', {}, create('legend', {}, 'Masked'));
  const status = create('p', { role: 'status' }, 'Looking for secrets…');
  const boxes = new Map<string, HTMLInputElement>();
  const fail = (error: unknown): void => void (status.textContent = messageOf(error));
  function make(): ReturnType<MakeReport> {
    const less = [...boxes].filter(([, box]) => !box.checked).map(([key]) => key);
    return makeReport({
      note: note.value,
      mask: { less, more: more.value.trim().split(SEPARATOR).filter(Boolean), allText: allText.checked },
    });
  }
  function save(): void {
    make().then(({ file }) => (saveReport(file), dialog.close()), fail);
  }
  const dialog = create(
    'dialog',
    { ariaLabel: 'Report a bug', onclose: () => dialog.remove() },
    create('h2', {}, 'Report a bug'),
    create('p', {}, CONTENTS),
    create('label', {}, 'What went wrong?', note),
    masked,
    create('label', {}, 'Also mask these keys or texts, with commas between', more),
    create('label', {}, allText, ' Mask all text'),
    status,
    create('button', { onclick: save }, 'Save the report'),
    ' ',
    create('button', { onclick: () => dialog.close() }, 'Cancel'),
  );
  root.append(dialog);
  dialog.showModal();
  make().then((report) => {
    for (const key of report.masked) {
      boxes.set(key, create('input', { type: 'checkbox', checked: true, disabled: key === IN_TEXT }));
      masked.append(create('label', {}, boxes.get(key)!, ` ${key}`));
    }
    if (boxes.size === 0) masked.append('Nothing else looks secret.');
    status.textContent = '';
  }, fail);
}

/** Returns the function that removes it. It lies outside the body, and so outlasts a crash that empties the page. */
export function addReportButton(makeReport: MakeReport): () => void {
  const host = document.createElement('mcrel-report');
  const root = host.attachShadow({ mode: 'open' });
  // A Content-Security-Policy allows a sheet that is built like this.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  root.adoptedStyleSheets = [sheet];
  root.append(create('button', { onclick: () => openDialog(root, makeReport) }, 'Report a bug'));
  // The app's shortcuts and its traps for the focus must not hear the note.
  for (const type of ['keydown', 'keyup', 'focusin', 'pointerdown'])
    host.addEventListener(type, (event) => event.stopPropagation());
  document.documentElement.append(host);
  return () => host.remove();
}
