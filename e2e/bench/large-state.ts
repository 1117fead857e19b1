import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const SECTIONS = 20;
const GROUPS = 10;
const FIELDS = 10;
const UPDATES = 500;

/** `state` has no updates: it is the cost of starting the compiler and reading the state's type. */
export type Style = 'mcrel' | 'strict' | 'spreads' | 'state';

interface FieldKind {
  /** `id` makes each type distinct, so that the compiler cannot reuse one field's work for the next. */
  type(id: string): string;
  /** The field's update, given the expression `old` that reads it. */
  mcrel(old: string, id: string): string;
  spreads(old: string, id: string): string;
}

function assigned(type: FieldKind['type'], value: FieldKind['mcrel']): FieldKind {
  return { type, mcrel: value, spreads: value };
}

const KINDS: readonly FieldKind[] = [
  assigned(
    () => 'number',
    (old) => `${old} + 1`,
  ),
  assigned(
    (id) => `'on${id}' | 'off'`,
    (_, id) => `'on${id}'`,
  ),
  assigned(
    (id) => `{ a${id}: number }[]`,
    (old, id) => `[...${old}, { a${id}: 1 }]`,
  ),
  {
    type: (id) => `{ a${id}: number; b: string }[]`,
    mcrel: (_, id) => `pierce(0, { a${id}: 1 })`,
    spreads: (old, id) => `${old}.map((row, index) => (index === 0 ? { ...row, a${id}: 1 } : row))`,
  },
  {
    type: (id) => `Map<string, { a${id}: number; b: string }>`,
    mcrel: (_, id) => `pierce('key', { a${id}: 1 })`,
    spreads: (old, id) => `new Map(${old}).set('key', { ...${old}.get('key')!, a${id}: 1 })`,
  },
];

const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');

const kindOf = (field: number): FieldKind => KINDS[field % KINDS.length]!;

function stateType(): string {
  const group = (s: number, g: number) => lines(FIELDS, (f) => `f${f}: ${kindOf(f).type(`${s}_${g}_${f}`)};`);
  const section = (s: number) => lines(GROUPS, (g) => `g${g}: {\n${group(s, g)}\n};`);
  return `export interface State {\n${lines(SECTIONS, (s) => `s${s}: {\n${section(s)}\n};`)}\n}`;
}

/** Every update goes to a different field, and together they reach every group. */
function update(index: number, style: 'mcrel' | 'spreads'): string {
  const s = index % SECTIONS;
  const g = Math.floor(index / SECTIONS) % GROUPS;
  const f = (index + Math.floor(index / (SECTIONS * GROUPS))) % FIELDS;
  const field = `f${f}: ${kindOf(f)[style](`state.s${s}.g${g}.f${f}`, `${s}_${g}_${f}`)}`;
  if (style === 'spreads') {
    return `set((state) => ({ ...state, s${s}: { ...state.s${s}, g${g}: { ...state.s${s}.g${g}, ${field} } } }));`;
  }
  const literal = `{ s${s}: { g${g}: { ${field} } } }`;
  return `store.setState(${field.includes('state.') ? `(state) => (${literal})` : literal});`;
}

const storePreamble = (type: string): string => `import { pierce, type ${type} } from 'mcrel/vanilla';
declare const store: ${type}<State>;
// @ts-expect-error: shows that the updates below are checked
store.setState(() => ({ s0: { g0: { f0: 1, stray: 1 } } }));`;

const PREAMBLES: Record<Style, string> = {
  mcrel: storePreamble('Store'),
  strict: storePreamble('StrictStore'),
  spreads: 'declare function set(updater: (state: State) => State): void;',
  state: '',
};

/** Writes a state with 2,000 fields and 500 updates of it, and returns the path of its tsconfig.json. */
export function writeLargeProject(style: Style): string {
  // Inside the package, where `mcrel` resolves to the built library.
  const folder = resolve(import.meta.dirname, '../../dist/bench/large-state', style);
  const updates =
    style === 'state' ? '' : lines(UPDATES, (index) => update(index, style === 'strict' ? 'mcrel' : style));
  const config = { extends: '../../../../tsconfig.json', compilerOptions: { types: [] }, include: ['index.ts'] };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'index.ts'), [PREAMBLES[style], stateType(), updates].join('\n'));
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
  return join(folder, 'tsconfig.json');
}
