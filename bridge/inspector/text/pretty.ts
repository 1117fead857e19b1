import { entriesOf, sizeOf } from '../../core/values/children';
import { isContainer, kindOf } from '../../core/values/kind';
import { meaningOf } from '../../core/values/meaning';
import { describeLeaf, keyPrefix, preview, typePrefix } from './preview';

const LINE_WIDTH = 36;

/** Indented text of at most about `maxLines` lines. */
export function pretty(
  root: unknown,
  maxLines: number,
  stringRoom: number = 400,
  opensDescribed: boolean = false,
): string {
  let lines = 0;
  const ancestors = new Set<unknown>();
  function write(value: unknown, indent: string): string {
    const kind = kindOf(value);
    if (!isContainer(kind)) return describeLeaf(value, kind, stringRoom);
    const meaning = meaningOf(value, kind);
    if (meaning && (meaning.isWhole || !opensDescribed)) return meaning.text;
    if (ancestors.has(value)) return '(circular)';
    const short = preview(value, LINE_WIDTH, 3);
    if ((short.length <= LINE_WIDTH && !short.includes('…') && !meaning) || lines >= maxLines || ancestors.size > 100)
      return short;
    ancestors.add(value);
    const [open, close] = kind === 'array' ? '[]' : '{}';
    let text = typePrefix(value as object, kind) + open;
    let count = 0;
    for (const [key, child] of entriesOf(value as object, kind)) {
      if (lines++ >= maxLines) {
        text += `\n${indent}  … ${(sizeOf(value as object, kind) - count).toLocaleString('en-US')} more`;
        break;
      }
      count++;
      text += `\n${indent}  ${keyPrefix(key, kind)}${write(child, `${indent}  `)},`;
    }
    ancestors.delete(value);
    return `${text}\n${indent}${close}`;
  }
  return write(root, '');
}
