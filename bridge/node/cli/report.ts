import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { QueryError } from '../../inspector/answers/answer';
import { findPath } from '../../inspector/answers/find-path';
import { pickStore } from '../../inspector/answers/pick-store';
import { NO_MAP_FITS, supplyMaps, type MapFile } from '../../inspector/queries/supplied-maps';
import { writeRepro, type Wrong } from '../../inspector/report/repro';
import { summarize } from '../../inspector/report/summary';
import { describeFileError } from '../sources/file-errors';
import { readPage, readStory } from '../sources/queries';
import type { Source } from '../sources/source';
import { UsageError, type Arguments } from './arguments';
import { print, printProblem } from './print';
import { withSource } from './query';

async function findMaps(path: string): Promise<MapFile[]> {
  try {
    const paths = (await stat(path)).isDirectory()
      ? (await readdir(path, { recursive: true }))
          .filter((name) => name.endsWith('.map'))
          .map((name) => join(path, name))
      : [path];
    if (paths.length === 0) throw new Error('it holds no .map file');
    return paths.map((each) => ({ name: basename(each), text: () => readFile(each, 'utf8') }));
  } catch (error) {
    throw new QueryError(`Cannot read ${path}: ${describeFileError(error)}.`);
  }
}

export async function summary(args: Arguments): Promise<void> {
  const maps = (await Promise.all(args.list('maps').map(findMaps))).flat();
  await withSource(args, true, async (source) => {
    const story = await readStory(source);
    if (maps.length > 0 && supplyMaps(story.parts, maps) === 0) printProblem(NO_MAP_FITS);
    print(await summarize(story));
  });
}

async function readWrong(source: Source, args: Arguments): Promise<Wrong | undefined> {
  const [text, path] = [args.text('wrong'), args.text('wrong-path')];
  if (path === undefined) return text === undefined ? text : { text };
  const parts = await readPage(source);
  const store = pickStore(
    args.has('store') ? parts : parts.filter(({ status }) => !status.layer),
    args.text('store'),
    '--store',
  );
  const { value, problem } = findPath(store.log!.head, path);
  if (problem !== undefined) throw new QueryError(problem);
  return { store: store.status.name, path, value };
}

export async function repro(args: Arguments): Promise<void> {
  if (args.has('wrong') && args.has('wrong-path')) throw new UsageError('Give --wrong or --wrong-path, and not both.');
  if (args.has('store') && !args.has('wrong-path')) throw new UsageError('--store needs --wrong-path.');
  if (args.text('wrong')?.trim() === '') throw new UsageError('--wrong needs the text that the page should not show.');
  await withSource(args, true, async (source) => {
    const wrong = await readWrong(source, args);
    const story = await readStory(source, wrong && Infinity);
    if (!wrong && !story.error)
      printProblem(
        'The report has no error, so the test lacks its check. Say what is wrong with --wrong or --wrong-path.',
      );
    print(
      writeRepro(story, { wrong, fileName: basename(args.operands[0]!) })
        .trimEnd()
        .split('\n'),
    );
  });
}
