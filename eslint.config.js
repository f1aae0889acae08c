import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** A folder of src may import only from the folders before it. */
const LAYERS = [
  'base',
  'platform',
  'checks',
  'time',
  'money',
  'statistics',
  'lines',
  'feeds',
  'timeline',
  'indicators',
  'broker',
  'components',
  'engine',
  'analyzers',
  'observers',
  'sizers',
  'strategies',
  'report',
  'cerebro',
  'setup',
  'lint',
  'optimize',
  'verify',
  'config',
  'cli',
];

const layerRules = LAYERS.slice(0, -1).map((layer, position) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${LAYERS.slice(position + 1).join('|')})/|^\\.\\./index\\.js$|^cerebro-ts$`,
            message: `src/${layer} may import only from the layers below it.`,
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['**/*.{js,cjs}'],
    languageOptions: {
      globals: { console: 'readonly', process: 'readonly', performance: 'readonly', URL: 'readonly' },
    },
  },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // Hooks name their arguments for the subclasses that override them.
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      eqeqeq: ['error', 'always', { null: 'ignore' }],
    },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  layerRules,
);
