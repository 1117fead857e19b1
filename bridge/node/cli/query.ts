import { QueryError, type Bounds } from '../../inspector/answers/answer';
import { pickStore } from '../../inspector/answers/pick-store';
import { writeSession } from '../../inspector/session/write-file';
import { formatCount } from '../../inspector/text/preview';
import { describeFileError } from '../sources/file-errors';
import { openFile } from '../sources/file-source';
import { runQuery, type Query } from '../sources/queries';
import { isAddress, type Source } from '../sources/source';
import { readCount, UsageError, type Arguments } from './arguments';
import { print } from './print';
import { saveFile } from './save-file';

const DEFAULT_LIMIT = 50;
const ROOM_FOR_AN_ITEM = 200;

async function withSource(name: string, ask: (source: Source) => Promise<void>): Promise<void> {
  const source = isAddress(name)
    ? new (await import('../sources/relay-source')).RelaySource(name)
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
  if (name === 'log') return { name, filter: args.text('filter') };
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
  await withSource(args.operands[0]!, async (source) => {
    const { lines, data, more } = await runQuery(
      source,
      { name: args.text('store'), option: '--store' },
      question,
      bounds,
    );
    const hint = more && `${more.what}: add --offset ${more.offset}, or --all.`;
    if (args.has('json')) print([JSON.stringify({ ...data, ...(more && { more: { offset: more.offset, hint } }) })]);
    else print(hint ? [...lines, hint] : lines);
  });
}

export async function exportSession(args: Arguments): Promise<void> {
  const [sourceName, path] = args.operands as [string, string];
  await withSource(sourceName, async (source) => {
    if (!source.hasStates)
      throw new QueryError('This Redux DevTools export holds only actions, and a session needs states.');
    const store = pickStore(await source.listStores(), args.text('store'), '--store');
    await source.catchUp(store);
    const { size } = store.log!;
    const bytes = new Uint8Array(await (await writeSession(store, () => Promise.resolve())).arrayBuffer());
    await saveFile(path, bytes, args.has('force')).catch((error: NodeJS.ErrnoException) => {
      const problem = error.code === 'EEXIST' ? 'it exists. To overwrite it, add --force' : describeFileError(error);
      throw new QueryError(`Cannot write ${path}: ${problem}.`);
    });
    print([`Wrote ${formatCount(size, 'entry', 'entries')} of ${store.status.name} to ${path}`]);
  });
}
