// Connects the stores among a module's variables.
import type { LibraryParts, TakeModule } from '../../core/protocol/dev-server';
import { adapterFor } from '../adapters/adapter-for';
import type { Adapter } from '../adapters/adapter';
import { isJotaiStore, isPlainAtom, JotaiAtoms, type JotaiStore } from '../adapters/jotai-store';
import { isPinia } from '../adapters/pinia/pinia';
import { connectUnasked } from '../discovery/connect-found';
import { isClaimed } from '../link/claims';

type Variables = readonly (readonly [name: string, value: unknown])[];

/** The file that each name was first seen in. */
const files = new Map<string, string>();
const atoms = new Map<string, object>();
const jotaiStores = new Map<JotaiStore, JotaiAtoms>();
const proxies = new WeakSet<object>();

function nameFor(variable: string, file: string): string {
  const name = variable === 'default' ? file.replace(/^.*[\\/]|\.\w+$/g, '') : variable;
  if (!files.has(name)) files.set(name, file);
  return files.get(name) === file ? name : `${name} in ${file}`;
}

function connect(store: object, name: string, createAdapter: () => Adapter): void {
  if (!isClaimed(store)) connectUnasked({ identities: [store], createAdapter }, name);
}

/** With its own `devtools` middleware, a store connects by itself. */
const isPlainZustand = (value: unknown): value is object =>
  Object(value) === value &&
  ['getState', 'setState', 'subscribe'].every((name) => Object.hasOwn(value as object, name)) &&
  !('devtools' in (value as object));

export function takeJotaiStore(store: unknown): void {
  if (atoms.size === 0 || !isJotaiStore(store) || jotaiStores.has(store)) return;
  const adapter = new JotaiAtoms(store);
  jotaiStores.set(store, adapter);
  adapter.add(atoms);
  connect(store, jotaiStores.size === 1 ? 'jotai' : `jotai ${jotaiStores.size}`, () => adapter);
}

function takeAtoms(
  file: string,
  variables: Variables,
  { atom, getDefaultStore }: NonNullable<LibraryParts['jotai']>,
): void {
  const sample = atom(0);
  const added = new Map(
    variables.flatMap(([name, value]) => (isPlainAtom(value, sample) ? [[nameFor(name, file), value] as const] : [])),
  );
  for (const [name, each] of added) atoms.set(name, each);
  for (const adapter of jotaiStores.values()) adapter.add(added);
  takeJotaiStore(getDefaultStore());
}

export const takeModule: TakeModule = (file, given, { zustand, jotai, valtio, pinia }) => {
  const variables = Object.entries(given);
  try {
    for (const [name, value] of variables) {
      if (zustand && isPlainZustand(value)) connect(value, nameFor(name, file), () => adapterFor(value, undefined));
      if (valtio?.getVersion(value) === undefined || proxies.has(value as object)) continue;
      proxies.add(value as object);
      valtio.devtools(value as object, { name: nameFor(name, file), enabled: true });
    }
    if (jotai) takeAtoms(file, variables, jotai);
    for (const value of pinia ? [...Object.values(given), pinia.getActivePinia()] : [])
      if (isPinia(value)) connect(value, 'Pinia', () => pinia!.fromPinia(value) as Adapter);
  } catch {
    // It only looked like a store. An error here would stop the app's module.
  }
};
