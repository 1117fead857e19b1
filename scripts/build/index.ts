// `npm run build` builds every target; `npm run build -- chrome viewer` builds the named ones.
import { buildApps } from './apps.ts';
import { buildExtension } from './extension.ts';
import { buildLibrary } from './library.ts';
import { buildSourceArchive } from './source-archive.ts';
import { buildViewer } from './viewer.ts';

// In build order: the apps import the built library.
const targets: Record<string, () => Promise<unknown>> = {
  lib: buildLibrary,
  chrome: () => buildExtension('chrome'),
  firefox: () => buildExtension('firefox'),
  viewer: () => buildViewer(),
  apps: buildApps,
  'mcrel-source.zip': buildSourceArchive,
};

const requested = process.argv.slice(2);
const unknown = requested.find((name) => !Object.hasOwn(targets, name));
if (unknown !== undefined) {
  console.error(`There is no build target "${unknown}". Choose from: ${Object.keys(targets).join(', ')}.`);
  process.exit(1);
}

process.env.NODE_ENV = 'production';
for (const [name, buildTarget] of Object.entries(targets)) {
  if (requested.length > 0 && !requested.includes(name)) continue;
  await buildTarget();
  // On stderr, because `npm pack` runs this build and callers read the tarball's name from stdout.
  console.error(`Built dist/${name}`);
}
