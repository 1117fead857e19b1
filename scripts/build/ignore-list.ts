/** For a script that wraps the page's own functions. A source map is the only way to have DevTools skip its frames. */
export function markedAsIgnored(code: string): string {
  const lines = code.split('\n');
  const mappings = lines.map(() => 'AAAA').join(';');
  const map = {
    version: 3,
    sources: ['mcrel.js'],
    sourcesContent: [''],
    names: [],
    mappings,
    ignoreList: [0],
    x_google_ignoreList: [0],
  };
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify(map))}\n`;
}
