import { expect, test } from 'vitest';
import { passesActionOn } from './middleware';

const inMiddleware = (line) => `const logger = (store) => (next) => (action) => {\n${line}\n};`;

test.each([
  [inMiddleware('const result = next(action);'), true],
  [inMiddleware('  return next(action as UnknownAction);\r'), true],
  ['\nexport const crash = store => next => a => next(a)', true],
  ['const log = () => (next: Dispatch<Action>) => (action) =>\nnext(action)', true],
  ['function wrap(next) {\nreturn (action) => next(action); }', true],
  [inMiddleware("next({ type: 'saved' });"), false],
  [inMiddleware('next(saved());'), false],
  [inMiddleware('store.dispatch(next(page));'), false],
  [inMiddleware('subject.next(action);'), false],
  ['const { next } = useBoundActions();\nnext(page);', false],
])('line 2 of %j passes an action on: %s', (source, expected) => {
  expect(passesActionOn(source, 2)).toBe(expected);
});
