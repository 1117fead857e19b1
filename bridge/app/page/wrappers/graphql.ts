const STRINGS_AND_COMMENTS = /"""[^]*?"""|"(?:[^"\\]|\\.)*"|#.*/g;

function isQueryDocument(text: unknown): boolean {
  if (typeof text !== 'string') return false;
  let outline = text.replace(STRINGS_AND_COMMENTS, '');
  for (let before = ''; before !== outline;)
    outline = (before = outline).replace(/\{[^{}]*\}|\([^()]*\)/g, (block) => (block[0] === '{' ? ';' : ' '));
  const definitions = outline.split(';');
  const isRead = (definition: string): boolean => /^[\s,]*((query|fragment)\b[^]*)?$/.test(definition);
  return definitions.length > 1 && definitions.every(isRead);
}

/** Whether a request's body holds GraphQL queries, and no mutation or subscription. */
export function isGraphqlQuery(body: unknown): boolean {
  if (typeof body !== 'string') return false;
  try {
    const operations = [JSON.parse(body) as unknown].flat() as ({ query?: unknown } | null)[];
    return operations.length > 0 && operations.every((operation) => isQueryDocument(operation?.query));
  } catch {
    return isQueryDocument(body);
  }
}
