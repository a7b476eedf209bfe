import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import tseslint from 'typescript-eslint';

/**
 * The layers within each folder, from the top down: each may import only those after it. A `.` stands for the files
 * that lie in the folder itself. Imports of types count like any other.
 */
const layersOf = {
  '.': ['servlet', 'resolvers', 'view', 'core'],
  core: ['method', 'converter', 'accept', 'web', 'context', 'bind', 'log', 'value', 'time', 'http', 'lang'],
  'core/web': [
    'context',
    'observe',
    'wrapper',
    'flash',
    'model',
    '.',
    'async',
    'exchange',
    'response',
    'multipart',
    'request',
    'budget',
    'session',
    'exceptions',
  ],
  'core/bind': ['.', 'validation', 'xml', 'json', 'beans', 'convert', 'format', 'exceptions', 'type'],
  'core/method': ['invocation', 'stream', 'body', 'model', 'session', 'validation', 'arguments', '.'],
  resolvers: ['.', 'explain', 'annotation'],
  servlet: [
    'compiler',
    'testing',
    'hosts',
    'config',
    'development',
    'openapi',
    'contract',
    'container',
    '.',
    'i18n',
    'error',
    'resource',
    'adapter',
    'mapping',
    'multipart',
    'handler',
    'cors',
    'session',
    'pattern',
    'filter',
  ],
  'servlet/compiler': ['commands', 'load', '.', 'emit', 'behaviour', 'check', 'describe', 'program'],
  'servlet/config': ['.', 'boot', 'audit', 'mvc', 'detection', 'configurer', 'registry'],
  'servlet/container': ['server', '.', 'connection', 'forwarded', 'embedding', 'dispatch'],
  'servlet/session': ['.', 'store', 'repository'],
};
const layers = layersOf['.'];

function zonesOf([folder, order]) {
  const entries = readdirSync(join(import.meta.dirname, folder), { withFileTypes: true });
  const unplaced = entries.find(
    (entry) => folder !== '.' && entry.isDirectory() && !order.includes(entry.name),
  );
  if (unplaced)
    throw new Error(`Give ${folder}/${unplaced.name} its place among the layers in eslint.config.js`);

  const files = entries.filter((entry) => entry.isFile()).map(({ name }) => name);
  const pathsOf = (layer) => (layer === '.' ? files : [layer]).map((name) => join(folder, name));
  const outside =
    folder === '.' ? ['index.ts', 'main.ts', 'testing.ts', 'validation.ts', 'json.ts', 'spec', 'docs'] : [];
  return order
    .map((layer, position) => ({
      target: pathsOf(layer),
      from: [...order.slice(0, position).flatMap(pathsOf), ...outside],
      message: `In ${folder}/, imports point one way: ${order.join(' → ')}.`,
    }))
    .filter(({ from }) => from.length > 0);
}

const oneWayImports = Object.entries(layersOf).flatMap(zonesOf);

export default defineConfig(
  { ignores: ['**/dist/', 'build/', '**/target/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['*.ts', ...layers.map((layer) => `${layer}/**/*.ts`)],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones: oneWayImports }],
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(dispatcher-servlet|#internal)', message: 'Import the file itself.' }] },
      ],
      eqeqeq: ['error', 'always', { null: 'ignore' }],
    },
  },
  { files: ['**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['docs/examples/*/static/**'], languageOptions: { globals: globals.browser } },
  // A decorated parameter does its job in a spec by being declared.
  { files: ['spec/**'], rules: { '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }] } },
  // Chai's property assertions (`to.be.true`) are bare expressions.
  { files: ['spec/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
