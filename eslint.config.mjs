import next from 'eslint-config-next/core-web-vitals';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

const TESTS = ['e2e/**', '**/*.test.{ts,tsx}'];

/** From the top down: a layer may import those below it, never one above. */
const LAYERS = [
  ['scripts', 'bench'],
  ['app', 'server'],
  ['components'],
  ['lib/!(api|platform)/**', 'lib/*.ts'],
  ['lib/api'],
  ['lib/platform'],
  ['sdk'],
];

const upwardImports = LAYERS.flatMap((layer, depth) =>
  LAYERS.slice(0, depth)
    .flat()
    .map((from) => ({ target: layer, from, message: 'Imports point down the layers only.' })),
);

export default defineConfig(
  globalIgnores([
    '**/.next/',
    '**/dist/',
    '**/next-env.d.ts',
    '.licet*',
    'lib/platform/generated/',
    'playwright-report/',
    'test-results/',
  ]),
  next,
  typescript.configs.strict,
  {
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: ['error', 'smart'],
      'max-lines': ['error', 300],
      'no-warning-comments': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
    },
  },
  {
    name: 'source',
    files: ['**/*.{ts,tsx}'],
    ignores: TESTS,
    // No cycle of ours can pass through these, and parsing them takes minutes.
    settings: { 'import/ignore': ['node_modules', 'lib/platform/generated'] },
    rules: {
      'import/no-cycle': ['error', { ignoreExternal: true }],
      'import/no-restricted-paths': [
        'error',
        { basePath: import.meta.dirname, zones: upwardImports },
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'FunctionDeclaration:not([returnType])',
          message: 'Declare the return type.',
        },
      ],
    },
  },
  {
    name: 'tests',
    files: TESTS,
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
      // Playwright's fixtures call a function named `use`, which is not React's.
      'react-hooks/rules-of-hooks': 'off',
    },
  },
);
