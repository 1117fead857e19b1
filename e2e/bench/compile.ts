import { compile, COMPILERS, type Compiler } from '../setup/compilers';
import { writeLargeProject } from './large-state';
import { figure, median, printTable } from './report';

const ROUNDS = 5;

async function secondsToCompile(compiler: Compiler, project: string): Promise<number> {
  const start = performance.now();
  const [error] = await compile(compiler, project);
  if (error) throw new Error(`${error.file}:${error.line}: ${error.message}`);
  return (performance.now() - start) / 1000;
}

export async function benchCompile(): Promise<void> {
  const projects = {
    Store: writeLargeProject('mcrel'),
    StrictStore: writeLargeProject('strict'),
    'Hand-written spreads': writeLargeProject('spreads'),
    'No updates': writeLargeProject('state'),
  };
  const rows = [];
  for (const compiler of COMPILERS) {
    const runs = Object.entries(projects).map(([name, project]) => ({ name, project, times: [] as number[] }));
    // The projects take turns, so that a busy moment slows them alike.
    for (let round = 0; round < ROUNDS; round++) {
      for (const { project, times } of runs) times.push(await secondsToCompile(compiler, project));
    }
    rows.push({
      Compiler: compiler.name,
      ...Object.fromEntries(runs.map(({ name, times }) => [name, figure(median(times))])),
    });
  }
  printTable(`Seconds to check 500 updates of a state with 2,000 fields, median of ${ROUNDS}`, rows);
}
