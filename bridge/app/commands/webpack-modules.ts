// In its `eval` modes, webpack runs each module from a string in a bundle, under an address that cannot be fetched.
import { scriptsAt } from '../page/frame';

type Modules = ReadonlyMap<string, string>;

const NAME_COMMENT = /\\n\/\/# sourceURL=(webpack(?:-internal)?:\/\/[^\\"]+)/g;

const bundles = /* @__PURE__ */ new Map<string, Promise<Modules>>();

/** The app's own modules in a bundle, as string literals. Each takes one line. */
function listModules(bundle: string): Modules {
  const modules = new Map<string, string>();
  for (const { 1: url, index } of bundle.matchAll(NAME_COMMENT)) {
    if (url!.includes('/node_modules/')) continue;
    const lineEnd = bundle.indexOf('\n', index);
    const line = bundle.slice(bundle.lastIndexOf('\n', index) + 1, lineEnd < 0 ? undefined : lineEnd);
    const call = line.indexOf('eval(');
    // Parsing makes a new string, where a slice would keep the whole bundle alive.
    if (call >= 0)
      modules.set(url!, JSON.parse(line.slice(line.indexOf('"', call), line.lastIndexOf('"') + 1)) as string);
  }
  return modules;
}

/** The code of the module at `url`, as it was at `time`. */
export async function findEvaluated(
  url: string,
  time: number,
  fetchText: (url: string) => Promise<string>,
): Promise<string> {
  for (const script of scriptsAt(time)) {
    if (!bundles.has(script))
      bundles.set(
        script,
        fetchText(script)
          .then(listModules)
          .catch(() => new Map()),
      );
    const code = (await bundles.get(script)!).get(url);
    if (code !== undefined) return code;
  }
  throw new Error("none of the page's bundles holds it");
}
