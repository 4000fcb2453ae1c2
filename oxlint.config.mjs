import { importRules } from './scripts/layers.mjs';

/** What each source folder may not import, and its layers, lowest first. The parts of one layer do not know each other. */
const sources = {
  engine: {
    forbidden: [
      '**/app/**',
      '**/workers/**',
      '**/cli/**',
      'node:*',
      'react',
      'react-dom',
      'three',
      'comlink',
      'zustand',
    ],
    layers: [
      ['spec', 'task'],
      ['fault'],
      ['linalg'],
      ['memo'],
      ['formula', 'mesh'],
      ['basis', 'methods'],
      ['element', 'integrate', 'edit'],
      ['equations'],
      ['system'],
      ['scenario'],
      ['problem'],
      ['analysis'],
      ['studies'],
      ['picture', 'formats'],
      ['inspect', 'papers'],
      ['lessons'],
      ['index'],
    ],
    // The core knows no scenario, and the linear algebra words no message.
    unknownTo: { system: ['spec'], linalg: ['spec', 'fault'] },
  },
  workers: { forbidden: ['**/app/**', '**/cli/**', 'node:*', 'react', 'three'] },
  app: {
    forbidden: ['**/cli/**', 'node:*'],
    layers: [
      ['jobs'],
      ['state'],
      ['ui'],
      ['picture', 'scenario'],
      ['export'],
      ['stage', 'convergence', 'links'],
      ['adapt', 'classroom', 'editor', 'element', 'explore', 'files', 'measure', 'modes', 'offline', 'papers', 'time'],
      ['playground', 'lessons'],
      ['shell'],
    ],
  },
  cli: { forbidden: ['**/app/**', '**/workers/**'] },
};

export default {
  plugins: ['typescript', 'unicorn', 'oxc', 'react', 'vitest', 'import'],
  categories: { correctness: 'error' },
  ignorePatterns: ['dist', '*.generated.ts'],
  rules: {
    'no-eval': 'error',
    'no-new-func': 'error',
    eqeqeq: 'error',
    'prefer-const': 'error',
    'typescript/no-explicit-any': 'error',
    'react/rules-of-hooks': 'error',
    'react/no-danger': 'error',
    'vitest/expect-expect': ['error', { assertFunctionNames: ['expect', 'expect*', 'fc.assert', 'page.sees'] }],
    'vitest/valid-expect': ['error', { maxArgs: 2 }],
    'vitest/no-conditional-expect': 'off',
    'vitest/require-mock-type-parameters': 'off',
  },
  overrides: [
    {
      files: Object.keys(sources).map((root) => `${root}/**`),
      rules: { 'typescript/explicit-module-boundary-types': 'error' },
    },
    { files: ['engine/**', 'app/**', 'workers/**', 'cli/**'], rules: { 'import/no-cycle': 'error' } },
    // The rules on layers do not see a type that is written as import('…').
    { files: ['engine/**', 'app/**'], rules: { 'typescript/consistent-type-imports': 'error' } },
    {
      files: ['engine/**'],
      rules: {
        'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'DOMParser', 'localStorage'],
      },
    },
    ...Object.entries(sources).flatMap(([root, limits]) => importRules(root, limits)),
  ],
};
