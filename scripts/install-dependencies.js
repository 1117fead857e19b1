// Runs before anything is installed, so it is plain JavaScript with no dependencies.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function readPackages(lockFile) {
  return existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {};
}

function matchesLockFile() {
  const installed = readPackages('node_modules/.package-lock.json');
  return Object.entries(readPackages('package-lock.json')).every(([path, locked]) => {
    if (path === '') return true;
    return path in installed ? installed[path]?.version === locked.version : locked.optional;
  });
}

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
  console.error(`Building Mcrel needs Node 20.19+ or 22.12+, and this is ${process.version}. See https://nodejs.org.`);
  process.exit(1);
}

if (!matchesLockFile()) {
  console.log('Installing the locked dependencies…');
  // Each caller builds next, so `prepare` would be wasted.
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund';
  const { status } = spawnSync(command, { stdio: 'inherit', shell: true });
  process.exit(status ?? 1);
}
