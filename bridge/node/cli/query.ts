import type { Masking } from '../../core/protocol/session';
import { QueryError, type Bounds } from '../../inspector/answers/answer';
import { pickStore } from '../../inspector/answers/pick-store';
import { savePage, saveStore, type Saved } from '../../inspector/session/write-file';
import { formatCount } from '../../inspector/text/preview';
import { describeFileError } from '../sources/file-errors';
import { openFile } from '../sources/file-source';
import { readPage, runQuery, type Query } from '../sources/queries';
import { isAddress, type Source } from '../sources/source';
import { readCount, UsageError, type Arguments } from './arguments';
import { print, printProblem } from './print';
import { saveFile } from './save-file';

const DEFAULT_LIMIT = 50;
const MAX_SECRETS = 20;
const ROOM_FOR_AN_ITEM = 200;

export async function withSource(
  args: Arguments,
  isPage: boolean,
  ask: (source: Source) => Promise<void>,
): Promise<void> {
  const name = args.operands[0]!;
  const source = isAddress(name)
    ? new (await import('../sources/relay-source')).RelaySource(name, undefined, isPage)
    : await openFile(name);
  try {
    await ask(source);
  } finally {
    source.close();
  }
}

function readQuery(name: Query['name'], args: Arguments): Query {
  const [, first, second] = args.operands;
  const at = args.count('at');
  if (args.has('console') && !args.has('page')) throw new UsageError('--console needs --page.');
  if (name === 'log') return { name, filter: args.text('filter'), console: args.has('console') };
  if (name === 'state' || name === 'history') return { name, path: first ?? '', at };
  if (name === 'search') return { name, text: first!, at };
  return { name, entry: readCount(first!, 'N'), to: second === undefined ? second : readCount(second, 'M') };
}

function readBounds(args: Arguments): Bounds {
  const limit = args.count('limit') ?? (args.has('all') ? Infinity : DEFAULT_LIMIT);
  if (limit === 0) throw new UsageError('--limit must be at least 1.');
  const room = args.has('all') ? Infinity : Math.max(limit, DEFAULT_LIMIT) * ROOM_FOR_AN_ITEM;
  return { limit, room, offset: args.count('offset') ?? 0 };
}

export async function query(name: Query['name'], args: Arguments): Promise<void> {
  const [question, bounds] = [readQuery(name, args), readBounds(args)];
  await withSource(args, args.has('page'), async (source) => {
    const { lines, data, more } = await runQuery(
      source,
      { name: args.text('store'), option: '--store', isPage: args.has('page') },
      question,
      bounds,
    );
    const hint = more && `${more.what}: add --offset ${more.offset}, or --all.`;
    if (args.has('json')) print([JSON.stringify({ ...data, ...(more && { more: { offset: more.offset, hint } }) })]);
    else print(hint ? [...lines, hint] : lines);
  });
}

/** What writes the file, and a few words on what it holds. */
async function planExport(
  source: Source,
  args: Arguments,
): Promise<[save: (masking?: Masking) => Promise<Saved>, content: string]> {
  const goOn = (): Promise<void> => Promise.resolve();
  if (args.has('page')) {
    const stores = await readPage(source);
    const size = stores.reduce((sum, { log }) => sum + log!.size, 0);
    return [
      (masking) => savePage([...stores, ...(source.screens ?? [])], goOn, masking, source.report),
      `${formatCount(size, 'entry', 'entries')} of the whole page`,
    ];
  }
  const store = pickStore(await source.listStores(), args.text('store'), '--store');
  await source.catchUp(store);
  const { size } = store.log!;
  return [
    (masking) => saveStore(store, goOn, masking),
    `${formatCount(size, 'entry', 'entries')} of ${store.status.name}`,
  ];
}

export async function exportSession(args: Arguments): Promise<void> {
  const path = args.operands[1]!;
  if (args.has('page') && args.has('store')) throw new UsageError('--page exports all stores, so leave out --store.');
  await withSource(args, args.has('page'), async (source) => {
    if (!source.hasStates)
      throw new QueryError('This Redux DevTools export holds only actions, and a session needs states.');
    const [save, content] = await planExport(source, args);
    const { file } = await save();
    const bytes = new Uint8Array(await file.arrayBuffer());
    await saveFile(path, bytes, args.has('force')).catch((error: NodeJS.ErrnoException) => {
      const problem = error.code === 'EEXIST' ? 'it exists. To overwrite it, add --force' : describeFileError(error);
      throw new QueryError(`Cannot write ${path}: ${problem}.`);
    });
    print([`Wrote ${content} to ${path}`]);
    const { masked } = await save({});
    if (masked.length > 0)
      printProblem(`The file is not masked, and these look secret: ${masked.slice(0, MAX_SECRETS).join(', ')}`);
  });
}
