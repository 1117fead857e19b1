// `npm test`, once the dependencies are installed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

// The tools are short-lived and allocate much. With Node's small young generation, a fifth of their time is collection.
const env = { ...process.env, NODE_OPTIONS: `--max-semi-space-size=64 ${process.env.NODE_OPTIONS ?? ''}` };

async function succeeds(command: string): Promise<boolean> {
  const [status] = (await once(spawn(command, { env, shell: true, stdio: 'inherit' }), 'exit')) as [number | null];
  return status === 0;
}

// On a fresh machine, the browsers are downloaded meanwhile.
const results = await Promise.all([
  succeeds('npm run build && npm run check && npm run test:unit'),
  succeeds('tsx e2e/install-browsers.ts'),
]);
process.exitCode = results.every(Boolean) && (await succeeds('npm run test:e2e')) ? 0 : 1;
