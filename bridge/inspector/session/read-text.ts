import { MAX_FILE_BYTES, SessionFileError, type Pause } from './format';

function checkSize(bytes: number, when: string): void {
  if (bytes > MAX_FILE_BYTES)
    throw new SessionFileError(`The file is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB${when}.`);
}

async function gunzip(file: Blob, pause: Pause): Promise<Blob> {
  const reader = file.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  const parts: BlobPart[] = [];
  for (let size = 0; ;) {
    const { done, value } = await reader.read().catch(() => {
      throw new SessionFileError('The file is gzipped, but cut short or damaged.');
    });
    if (done) return new Blob(parts);
    checkSize((size += value.length), ' once unzipped');
    parts.push(value);
    await pause(0);
  }
}

/** JSON starts with an ASCII character, so a zero byte gives UTF-16 away even without a byte-order mark. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** The text of a file, however it was saved. */
export async function readText(file: Blob, pause: Pause): Promise<string> {
  checkSize(file.size, '');
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  if (first === 0x50 && second === 0x4b) throw new SessionFileError('The file is a zip archive. Unzip it first.');
  const bytes = new Uint8Array(
    await (first === 0x1f && second === 0x8b ? await gunzip(file, pause) : file).arrayBuffer(),
  );
  try {
    // As a stream, a character cut in half at the end is dropped, and the file is then found to be cut short.
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes, { stream: true }).replace(/^\uFEFF+/, '');
  } catch {
    throw new SessionFileError('The file is not UTF-8 or UTF-16 text. If an editor saved it, save it again as UTF-8.');
  }
}

function isUnfinished(text: string): boolean {
  let depth = 0;
  let isInString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') isInString = !isInString;
    else if (isInString) index += character === '\\' ? 1 : 0;
    else if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
  }
  return depth > 0 || isInString;
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const start = text.trimStart()[0];
    if (start === undefined) throw new SessionFileError('The file is empty.');
    if ((start === '{' || start === '[') && isUnfinished(text))
      throw new SessionFileError('The file is cut short: its JSON never ends.');
    throw new SessionFileError(`The file is not JSON: ${(error as Error).message.slice(0, 200)}`);
  }
}
