import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Imports point one way: each layer may use only those after it. */
const layers = ['servlet', 'resolvers', 'view', 'core'];

const oneWayImports = layers.map((layer, position) => ({
  files: [`${layer}/**/*.ts`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${[...layers.slice(0, position), 'spec', 'docs', 'index\\.js'].join('|')})(/|$)`,
            message: `Imports point one way: ${layers.join(' → ')}.`,
          },
          { regex: '^(dispatcher-servlet|#internal)', message: 'Import the file itself.' },
        ],
      },
    ],
  },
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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
    },
  },
  oneWayImports,
  { files: ['docs/examples/*/static/**'], languageOptions: { globals: globals.browser } },
  // A decorated parameter does its job in a spec by being declared.
  { files: ['spec/**'], rules: { '@typescript-eslint/no-unused-vars': ['error', { args: 'none' }] } },
  // Chai's property assertions (`to.be.true`) are bare expressions.
  { files: ['spec/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
);
