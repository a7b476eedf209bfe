import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Imports point one way: each layer may use only those after it. */
const layers = ['servlet', 'resolvers', 'view', 'core'];

const oneWayImports = layers.map((layer, position) => ({
  target: layer,
  from: [...layers.slice(0, position), 'index.ts', 'testing.ts', 'spec', 'docs'],
  message: `Imports point one way: ${layers.join(' → ')}.`,
}));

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
      // A cycle through `import type` is allowed, since it is gone at run time.
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones: oneWayImports }],
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(dispatcher-servlet|#internal)', message: 'Import the file itself.' }] },
      ],
      eqeqeq: ['error', 'always', { null: 'ignore' }],
    },
  },
  { files: ['docs/examples/*/static/**'], languageOptions: { globals: globals.browser } },
  // A decorated parameter does its job in a spec by being declared.
  { files: ['spec/**'], rules: { '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }] } },
  // Chai's property assertions (`to.be.true`) are bare expressions.
  { files: ['spec/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
