// Which folder may import which. The linter loads this on Node 20, so it is JavaScript.

/**
 * @typedef {object} Layer
 * @property {readonly string[]} folders What it may import besides its own folder. `a/**` includes those below `a`.
 * @property {RegExp} [packages] The packages that it may import. Without this, none.
 */

const STORE = ['store/types', 'store/core'];
const CORE = [...STORE, 'bridge/core/**'];
const INSPECTOR = [...CORE, 'store/vanilla', 'bridge/inspector/**'];
const POLYFILL = /^webextension-polyfill$/;
/** Anything that needs no React, browser extension or Node. */
const PORTABLE = /^(?!react(-dom)?(\/|$)|webextension-polyfill$|node:|mcrel(\/|$))/;
const NODE_PACKAGES = /^(node:|ws$|zod$|@modelcontextprotocol\/server)/;
const NODE_FOLDERS = ['agent', 'cli', 'fixtures', 'relay', 'remote', 'vite'].map((name) => `bridge/node/${name}`);
/** These folders of `bridge/app` come first, so that they can import nothing that changes the app. */
const WATCHING = [
  'page',
  'react',
  'recording/causes',
  'recording/history',
  'recording/notes',
  'recording/events',
  'recording/components',
  'recording',
];
const PANEL_PACKAGES = /^(react|react-dom|valibot)(\/|$)/;

/**
 * Each folder may import those that come before it.
 *
 * @param {string} root
 * @param {readonly (string | readonly string[])[]} order Folders in a nested list do not import each other.
 * @param {readonly string[]} below What they all may import.
 * @param {RegExp} [packages]
 * @returns {Record<string, Layer>}
 */
function stack(root, order, below, packages) {
  /** @type {Record<string, Layer>} */
  const layers = {};
  for (const level of order) {
    const folders = [...below, ...Object.keys(layers)];
    for (const name of [level].flat()) layers[name === '.' ? root : `${root}/${name}`] = { folders, packages };
  }
  return layers;
}

/** @type {Record<string, Layer>} */
export const LAYERS = {
  'store/types': { folders: [] },
  'store/core': { folders: ['store/types'] },
  'store/react': { folders: STORE, packages: /^react$/ },
  'store/tools': { folders: STORE },
  'store/persist': { folders: [...STORE, 'store/tools'] },
  'store/vanilla': { folders: [...STORE, 'store/tools'] },
  store: { folders: [...STORE, 'store/vanilla', 'store/react'] },

  ...stack('bridge/core', ['.', 'values', ['diff', 'codec', 'screen'], ['log', 'masking'], 'protocol'], STORE),
  ...stack(
    'bridge/app',
    [
      ...WATCHING,
      ['page/pause', 'react/restore', 'adapters/**'],
      'page/wrappers',
      'travel',
      'commands',
      'link',
      'layers',
      'redux-api',
      ['discovery', 'stub'],
      '.',
      ['remote', 'dev-server'],
    ],
    CORE,
  ),
  // A test runner brings this into the page.
  'bridge/app/recorder': {
    folders: [...CORE, ...['layers', 'page', 'page/screen', 'react', 'redux-api'].map((name) => `bridge/app/${name}`)],
  },
  // `mcrel/recorder` can reach nothing that changes the app, or that talks to a debugger.
  'bridge/app/report': {
    folders: [
      ...CORE,
      'bridge/app/recording/**',
      'bridge/app/adapters/**',
      ...['page', 'page/screen', 'page/wrappers'].map((name) => `bridge/app/${name}`),
    ],
  },
  // A debugger brings this into the page, as a script of its own.
  'bridge/app/page/screen': {
    folders: [...CORE, 'bridge/app/page', 'bridge/app/page/wrappers', 'bridge/app/recording/history'],
    packages: /^@rrweb\/record$/,
  },
  ...stack(
    'bridge/inspector',
    [['link', 'text'], ['queries', 'tree'], ['session', 'answers', 'screen'], 'report'],
    [...CORE, 'store/vanilla'],
    PORTABLE,
  ),
  ...stack(
    'bridge/node',
    [
      ['relay', 'sources'],
      ['agent', 'cli', 'vite'],
    ],
    INSPECTOR,
    NODE_PACKAGES,
  ),
  'bridge/node/fixtures': { folders: [...INSPECTOR, 'bridge/node/sources'], packages: /^(node:|@playwright\/test$)/ },
  'bridge/node/remote': { folders: [...CORE, 'bridge/app/**'], packages: NODE_PACKAGES },
  // The command and the test fixtures. The command reads its version from package.json.
  'bridge/node': {
    folders: [...INSPECTOR, 'bridge/app/**', ...NODE_FOLDERS, '.'],
    packages: /^(node:|@playwright\/test$|vitest$)/,
  },

  extension: { folders: CORE },
  'extension/page': { folders: [...CORE, 'bridge/app/**', 'extension'] },
  'extension/screen': { folders: [...CORE, 'extension'], packages: /^@rrweb\/replay$/ },
  'extension/content': { folders: [...CORE, 'extension'], packages: POLYFILL },
  'extension/background': { folders: [...INSPECTOR, 'extension'], packages: POLYFILL },
  'extension/devtools': { folders: [], packages: POLYFILL },
  'extension/panel/host': { folders: [...INSPECTOR, 'extension'], packages: /^(webextension-polyfill|valibot)$/ },
  ...stack(
    'extension/panel',
    [
      'state',
      'widgets',
      // The first features are parts that the later ones build on.
      ['features/edit', 'features/history', 'features/trace', 'features/cause', 'features/requests', 'features/sizes'],
      'features/report',
      ['features/renders', 'features/values', 'features/screen'],
      ['features/diff', 'features/session', 'features/timeline', 'features/travel', 'features/tree'],
      'shell',
      '.',
    ],
    [...INSPECTOR, 'store', 'extension', 'extension/panel/host'],
    PANEL_PACKAGES,
  ),

  ...stack('e2e', ['apps/**', 'setup/**', ['bench/**', 'tests'], '.'], [], /./),
  ...stack('scripts', [['build', 'lint'], '.'], ['.', 'extension'], /./),
};

/**
 * The adapters that import their library, which no other code of the bridge may.
 *
 * @type {Record<string, RegExp>}
 */
export const PEERS = {
  'bridge/app/adapters/pinia': /^vue$/,
  'bridge/app/adapters/mobx': /^mobx$/,
  'bridge/app/adapters/swr': /^swr(\/|$)/,
};

/**
 * The layer of a file or module, given by its path from the project's root.
 *
 * @param {string} path
 * @returns {string}
 */
export function layerOf(path) {
  const module = path.replace(/\.\w+$/, '');
  // `mcrel/vanilla` has no React, unlike the entry beside it.
  if (module === 'store/vanilla') return module;
  const folder = module === 'store' ? module : module.replace(/\/?[^/]*$/, '') || '.';
  return Object.keys(LAYERS).find((name) => name.endsWith('/**') && covers(name, folder)) ?? folder;
}

/**
 * @param {string} pattern
 * @param {string} folder
 */
export function covers(pattern, folder) {
  return pattern === folder || (pattern.endsWith('/**') && `${folder}/`.startsWith(pattern.slice(0, -2)));
}
