import { cut } from '../../core/cut';
import type { Body, HttpRequest, PageError, PageEvent } from '../../core/log/page-events';
import { formatMs } from './note-text';

const MAX_SUMMARY = 80;
const MAX_INDENT = 20;

export const ERROR_SOURCE_TEXTS: Record<PageError['source'], string> = {
  uncaught: 'uncaught',
  rejection: 'unhandled rejection',
  boundary: 'caught by a boundary',
  console: 'console.error',
};

export const statusText = ({ state, status }: HttpRequest): string =>
  state === 'done' ? String(status ?? state) : state;

export const hasFailed = ({ state, status = 0 }: HttpRequest): boolean => state === 'failed' || status >= 400;

/** What a row says after an event's label. */
export function eventSummary(event: PageEvent): string {
  switch (event.type) {
    case 'step':
      return event.value === undefined || event.action === 'press' ? '' : JSON.stringify(cut(event.value, MAX_SUMMARY));
    case 'request':
      return statusText(event) + (event.duration === undefined ? '' : ` ${formatMs(Math.max(event.duration, 1))}`);
    case 'message':
      return cut(event.body?.text ?? '', MAX_SUMMARY).replace(/\s+/g, ' ');
    case 'error':
      return event.component ? `in ${event.component}` : ERROR_SOURCE_TEXTS[event.source];
    case 'console':
      return event.level;
    default:
      return '';
  }
}

/** What the filter finds in an event, beside its label. */
export function searchableText(event: PageEvent): string {
  if (event.type === 'step') return event.value ?? '';
  if (event.type === 'request') return `${statusText(event)}${hasFailed(event) ? ' failed' : ''}`;
  if (event.type === 'message') return event.body?.text ?? '';
  return event.type === 'navigation' ? '' : `${event.message} ${eventSummary(event)}`;
}

const JSON_TOKEN = /"(?:[^"\\]|\\.)*"?|\{\s*\}|\[\s*\]|[{}[\],:]|\s+/gs;

function isJson({ text, isCut }: Body): boolean {
  if (isCut) return /^\s*(\{\s*"|\[\s*["{[\d])/.test(text);
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

/** Indents JSON, also a cut one. Parsing it would round large numbers and lose repeated keys. */
export function readableBody(body: Body): string {
  if (!isJson(body)) return body.text;
  let depth = 0;
  const newLine = (): string => `\n${'  '.repeat(Math.max(0, Math.min(depth, MAX_INDENT)))}`;
  return body.text.replace(JSON_TOKEN, (token) => {
    if (token === '{' || token === '[') return (depth++, token + newLine());
    if (token === '}' || token === ']') return (depth--, newLine() + token);
    return token === ',' ? `,${newLine()}` : token === ':' ? ': ' : token.trim() && token;
  });
}
