// `npm run bench` runs every benchmark; `npm run bench -- store size` runs the named ones.
import { availableParallelism, cpus } from 'node:os';
import { browserBenchmarks } from './browser/index';
import { benchCompile } from './compile';
import { benchQuery, benchRelay } from './node-tools';
import { benchSize } from './size';
import { benchStore } from './store/index';

const benchmarks: Record<string, () => Promise<void>> = {
  store: benchStore,
  size: benchSize,
  compile: benchCompile,
  query: benchQuery,
  relay: benchRelay,
  ...browserBenchmarks,
};

const requested = process.argv.slice(2);
const unknown = requested.find((name) => !Object.hasOwn(benchmarks, name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(benchmarks).join(', ')}.`);
  process.exit(1);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
for (const [name, run] of Object.entries(benchmarks))
  if (requested.length === 0 || requested.includes(name)) await run();
