import { appendFileSync, readFileSync } from 'node:fs';

/** For a script that wraps the page's own functions. A source map is the only way to have DevTools skip its frames. */
export function markAsIgnored(script: string): void {
  const lines = readFileSync(script, 'utf8').split('\n');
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
  appendFileSync(script, `\n//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify(map))}\n`);
}
