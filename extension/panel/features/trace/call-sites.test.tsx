import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { NoCallSite } from './call-sites';

test.each([
  ['client', /NgRx has it by default\. Pass trace: true/],
  ['redux', /The app turns call sites off/],
])('with trace: false, a %s store is told what helps', (kind, note) => {
  const [store, entry]: any[] = [{ presence: 'live', status: { kind } }, { details: { untraced: 'off' } }];
  expect(renderToStaticMarkup(<NoCallSite store={store} entry={entry} />)).toMatch(note);
});
