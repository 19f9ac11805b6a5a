import next from 'eslint-config-next/core-web-vitals';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

const TESTS = ['e2e/**', '**/*.test.{ts,tsx}'];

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
    rules: {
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
