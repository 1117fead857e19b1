import { existsSync, statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { covers, layerOf, LAYERS, PEERS } from './layers.js';

const ROOT = resolve(import.meta.dirname, '../..');
/** A unit test may use whatever it needs, but nothing else may use a test. */
const UNIT_TEST = /^(?!e2e\/).*(\.test(\.tsx?)?$|\/(testing|type-tests)\/)|^bridge\/tests\//;

/** @param {string} path */
const fromRoot = (path) => relative(ROOT, path).replaceAll(sep, '/');

/**
 * Why a file may not import something; undefined if it may.
 *
 * @param {string} file Its path from the project's root.
 * @param {string} specifier
 * @returns {string | undefined}
 */
function findProblem(file, specifier) {
  const name = layerOf(file);
  if (name === '.' || UNIT_TEST.test(file)) return undefined;
  const layer = LAYERS[name];
  if (!layer) return `${name}/ has no place in scripts/lint/layers.js.`;
  if (!specifier.startsWith('.')) {
    const isAllowed = (PEERS[dirname(file)] ?? layer.packages)?.test(
      isBuiltin(specifier) ? `node:${specifier}` : specifier,
    );
    return isAllowed ? undefined : `${name}/ may not import the package ${specifier}.`;
  }
  let path = resolve(ROOT, dirname(file), specifier.replace(/\?.*/, ''));
  if (existsSync(path) && statSync(path).isDirectory() && !existsSync(`${path}.ts`)) path = join(path, 'index');
  const target = layerOf(fromRoot(path));
  const isAllowed = target === name || layer.folders.some((pattern) => covers(pattern, target));
  return isAllowed && !UNIT_TEST.test(fromRoot(path)) ? undefined : `${name}/ may not import ${fromRoot(path)}.`;
}

/** @typedef {{ source?: { value?: unknown } | null }} Import */

export default {
  meta: { name: 'layers' },
  rules: {
    direction: {
      /** @param {{ filename: string, report(problem: { node: object, message: string }): void }} context */
      create(context) {
        /** @param {Import} node */
        function check({ source }) {
          if (typeof source?.value !== 'string') return;
          const message = findProblem(fromRoot(context.filename), source.value);
          if (message) context.report({ node: source, message });
        }
        return {
          ImportDeclaration: check,
          ImportExpression: check,
          ExportAllDeclaration: check,
          ExportNamedDeclaration: check,
          TSImportType: check,
        };
      },
    },
  },
};
