import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}', '**/test-*.ts', 'e2e/**'];
const FOLDERS = [
  'trace',
  'source',
  'repair',
  'link',
  'injected',
  'addons',
  'extension',
  'panel',
  'cli',
  'playground',
  'e2e',
  'scripts',
];
const REACT = ['react', 'react-dom'];

/**
 * What each folder may import, as docs/architecture.md explains it. `files` are single modules of another folder,
 * and `types` are folders from which types alone may come.
 */
const IMPORTS = {
  trace: { packages: ['valibot', 'fastest-levenshtein'] },
  source: {
    folders: ['trace'],
    packages: [
      'acorn',
      'acorn-walk',
      'eslint-scope',
      'estree',
      'parse5',
      'diff',
      'valibot',
      '@jridgewell/trace-mapping',
      'sucrase',
    ],
  },
  repair: { folders: ['trace', 'source'], packages: ['estree', 'eslint-scope', 'diff'] },
  link: { files: ['trace/log/editor-project'], types: ['trace'] },
  injected: {
    folders: ['link', 'addons'],
    files: [
      'trace/protocol',
      'trace/files/bundle-names',
      'trace/log/editor-project',
      'trace/files/file-names',
    ],
    types: ['trace'],
  },
  addons: { files: ['trace/order/order-graph', 'trace/files/file-names'] },
  extension: { folders: ['trace', 'panel', 'link'], packages: ['webextension-polyfill'] },
  panel: {
    folders: ['trace', 'source', 'repair'],
    types: ['link'],
    packages: [
      ...REACT,
      '@dagrejs/dagre',
      '@xyflow/react',
      '@tanstack/react-virtual',
      'd3-scale',
      'd3-shape',
      'markdown-to-jsx',
    ],
  },
  cli: {
    folders: ['trace', 'source', 'repair', 'link'],
    packages: [
      'node:.*',
      'commander',
      'playwright-core',
      'send',
      'nanotar',
      'picocolors',
      'tinyglobby',
      'fastest-levenshtein',
    ],
  },
  playground: {
    folders: ['panel', 'link', 'trace'],
    packages: [...REACT, 'codemirror', '@codemirror', '@lezer'],
  },
};

/** The recorder's rooms, from the bottom up. Each may import from those before it. */
const ROOMS = [
  'page',
  'log',
  'scripts',
  'registry',
  'stages',
  'loads',
  'dependencies',
  'footprint',
  'trial',
  'versions',
];

function roomRules(room, index) {
  const above = [...ROOMS.slice(index + 1), 'survey'].map((name) => `${name}/`);
  const regex = `^(\\.\\./)+(${above.join('|')}|recorder\\.ts|commands\\.ts)`;
  const message = `injected/${room}/ may import only from the rooms below it: see docs/architecture.md.`;
  return {
    files: [`injected/${room}/**/*.ts`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
}

function importRules(folder, { folders = [], files = [], types = [], packages = [] }) {
  const message = `${folder}/ may not import this: see docs/architecture.md.`;
  // In the recorder, `scripts/` is one of its own rooms.
  const own = [folder, ...folders, ...(folder === 'injected' ? ROOMS : [])];
  const otherFolders = FOLDERS.filter((name) => !own.includes(name));
  const unlessListed = files.map((file) => `(?!${file}\\.ts$)`).join('');
  const patterns = [
    ...otherFolders.map((name) => ({
      regex: `^(\\./)?(\\.\\./)+${unlessListed}${name}/`,
      allowTypeImports: types.includes(name),
      message,
    })),
    { regex: `^(?!\\.)${packages.map((name) => `(?!${name}(/|$))`).join('')}`, message },
  ];
  return {
    files: [`${folder}/**/*.{ts,tsx}`],
    ignores: TESTS,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

// What the language and every host have in common is all that the pure folders may use.
const HOST_GLOBALS = Object.keys({ ...globals.browser, ...globals.node, ...globals.webextensions }).filter(
  (name) => !['TextDecoder', 'URL', 'atob'].includes(name),
);

export default defineConfig(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  { files: ['**/*.{ts,tsx}'], extends: [typescript.configs.recommended] },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: [...TESTS, 'vite.config.ts'],
    extends: [typescript.configs.strict],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      eqeqeq: 'error',
      curly: ['error', 'multi-line'],
    },
  },
  {
    files: ['panel/**', 'playground/**'].map((glob) => [glob, '**/*.{ts,tsx}']),
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  Object.entries(IMPORTS).map(([folder, allowed]) => importRules(folder, allowed)),
  ROOMS.map(roomRules),
  {
    files: ['trace/**/*.ts', 'source/**/*.ts', 'repair/**/*.ts'],
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', ...HOST_GLOBALS] },
  },
  { files: ['panel/**/*.{ts,tsx}'], rules: { 'no-restricted-globals': ['error', 'chrome', 'browser'] } },
  { files: ['*.js', 'scripts/**'], languageOptions: { globals: globals.node } },
  { files: ['e2e/support/editor/*.js'], languageOptions: { globals: globals.browser } },
  {
    // In a global-mode sketch, p5 both provides the globals and calls the functions.
    files: ['playground/examples/**/*.js', 'playground/lessons/code/**/*.js'],
    languageOptions: { sourceType: 'script' },
    rules: {
      'no-undef': 'off',
      'no-unused-vars': ['error', { varsIgnorePattern: '^(preload|setup|draw)$' }],
    },
  },
);
