import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it, vi } from 'vitest';
import { compile, COMPILERS } from '../../e2e/setup/compilers';
import { createWriter, schemaOf, typeOf } from '../testing/random-programs';
import { MergeWrongTargetError, PierceWrongKeyError, PierceWrongTargetError, StrictStore } from '../vanilla';

// This test reads the built declarations: run `npm run build -- lib` first.
const SEED = Number(process.env.PROPERTY_SEED ?? 1);
const FOLDER = resolve(import.meta.dirname, '../../dist/soundness');
const HEADER = [
  "import { append, pierce, pierceMany, pierceWhere, remove, replace, setField, within, withinDefined, type StrictStore } from 'mcrel/vanilla';",
  'const given = <T>(value: T): T => value;',
];

function writeProgram() {
  const writer = createWriter(SEED);
  const lines = [...HEADER];
  const cases = Array.from({ length: 25 }, (_, type) => {
    const shape = writer.state();
    lines.push(`type T${type} = ${typeOf(shape)};`);
    lines.push(`export const states${type}: T${type}[] = [${[1, 2, 3, 4].map(() => writer.value(shape)).join(', ')}];`);
    const schema = schemaOf(shape);
    return Array.from({ length: 24 }, () => {
      const line = lines.length + 1;
      lines.push(
        `export const update${line} = (store: StrictStore<T${type}>) => store.setState(${writer.update(shape)});`,
      );
      return { type, schema, line, source: `${typeOf(shape)}\n${lines.at(-1)}` };
    });
  }).flat();
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, 'index.ts'), lines.join('\n'));
  const config = { extends: '../../tsconfig.json', compilerOptions: { types: [] }, include: ['index.ts'] };
  writeFileSync(join(FOLDER, 'tsconfig.json'), JSON.stringify(config));
  return cases;
}

it('leaves a valid state after every generated update that a strict store accepts', { timeout: 120_000 }, async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const cases = writeProgram();
  const program = await import(/* @vite-ignore */ join(FOLDER, 'index.ts'));

  const breaksState = ({ type, schema, line }: (typeof cases)[number]) =>
    program[`states${type}`].some((state: unknown) => {
      const store = new StrictStore(state);
      try {
        program[`update${line}`](store);
      } catch (error) {
        const expected = [MergeWrongTargetError, PierceWrongKeyError, PierceWrongTargetError];
        if (!expected.some((kind) => error instanceof kind)) return true;
      }
      return !schema.safeParse(store.getState()).success;
    });
  const breaking = cases.filter(breaksState);
  expect(breaking.length).toBeGreaterThan(cases.length / 10);

  for (const compiler of COMPILERS) {
    const refused = new Set((await compile(compiler, join(FOLDER, 'tsconfig.json'))).map(({ line }) => line));
    expect([...refused].filter((line) => !cases.some((other) => other.line === line))).toEqual([]);
    expect(breaking.filter(({ line }) => !refused.has(line)).map(({ source }) => source)).toEqual([]);
    expect(cases.length - refused.size).toBeGreaterThan(cases.length / 5);
  }
});
