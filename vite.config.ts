// One config for every bundle, chosen by mode (scripts/build.mjs builds them all), and for the tests.
import path from 'node:path';
import type { UserConfig } from 'vite';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';
import { captureGlobals } from './scripts/capture-globals.mjs';

const fromRoot = (...parts: string[]): string => path.join(import.meta.dirname, ...parts);

// Apart, or Vite would take the line below for this file's own map.
const MAP_DIRECTIVE = 'sourceMappingURL';
// A source map whose one source is on the ignore list: DevTools folds the recorder's frames out of stack traces.
const IGNORE_LISTED = `//# ${MAP_DIRECTIVE}=data:application/json;base64,${btoa(
  JSON.stringify({
    version: 3,
    sources: ['p5-addon-inspector'],
    names: [],
    mappings: 'AAAA',
    ignoreList: [0],
  }),
)}`;

/** A script that stands alone, as content scripts must. */
function script(entry: string, outDir: string, name: string, output: object = {}): UserConfig {
  return {
    build: {
      outDir: fromRoot(outDir),
      emptyOutDir: false,
      rolldownOptions: {
        input: fromRoot(entry),
        output: { format: 'iife', strict: true, entryFileNames: `${name}.js`, ...output },
      },
    },
  };
}

/** One that shares its world with the page's scripts. */
const pageScript = (...args: Parameters<typeof script>): UserConfig => ({
  ...script(...args),
  plugins: [captureGlobals],
});

function pages(folder: string, outDir: string, names: string[]): UserConfig {
  return {
    root: fromRoot(folder),
    base: './',
    worker: { format: 'es' },
    build: {
      outDir: fromRoot(outDir),
      emptyOutDir: false,
      modulePreload: false,
      license: { fileName: 'third-party-licences.md' },
      chunkSizeWarningLimit: 1200,
      rolldownOptions: {
        input: names.map((name) => fromRoot(folder, `${name}.html`)),
        // React libraries carry "use client", which means nothing in a browser bundle.
        onLog: (level, log, report) => log.code !== 'MODULE_LEVEL_DIRECTIVE' && report(level, log),
      },
    },
  };
}

/** An addon for a script tag, and as an ES module. */
function addon(name: string): Record<string, UserConfig> {
  return {
    [`${name}-script`]: script(`addons/p5.${name}.script.ts`, 'dist/addons', `p5.${name}`),
    [`${name}-module`]: {
      build: {
        outDir: fromRoot('dist/addons'),
        emptyOutDir: false,
        lib: { entry: fromRoot(`addons/p5.${name}.ts`), formats: ['es'], fileName: () => `p5.${name}.mjs` },
        rolldownOptions: { output: { minify: true } },
      },
    },
  };
}

export const BUNDLES: Record<string, UserConfig> = {
  recorder: pageScript('injected/main.ts', 'dist/chromium', 'recorder', { postFooter: IGNORE_LISTED }),
  survey: {
    build: {
      outDir: fromRoot('dist/chromium'),
      emptyOutDir: false,
      lib: {
        entry: fromRoot('injected/survey/main.ts'),
        formats: ['iife'],
        name: 'found',
        fileName: () => 'survey.js',
      },
      // The browser returns a script's last value. The function around it keeps the name out of the page's globals.
      rolldownOptions: {
        output: { strict: true, postBanner: '(() => {', postFooter: 'return found; })();' },
      },
    },
  },
  relay: script('extension/relay.ts', 'dist/chromium', 'relay'),
  background: script('extension/background.ts', 'dist/chromium', 'background'),
  devtools: pages('extension', 'dist/chromium', ['devtools', 'panel']),
  playground: pages('playground', 'dist/playground', ['index']),
  'playground-relay': pageScript('playground/relay.ts', 'dist/playground', 'relay'),
  'lesson-frame': script('playground/lessons/frame/main.ts', 'dist/playground', 'lesson-frame'),
  'cli-relay': pageScript('cli/page/relay.ts', 'dist/cli', 'relay'),
  ...addon('order'),
  ...addon('load'),
  cli: {
    build: {
      ssr: fromRoot('cli/main.ts'),
      outDir: fromRoot('dist/cli'),
      emptyOutDir: false,
      target: 'node20',
    },
  },
};

const BROWSER_TESTS = ['e2e/*.test.ts', 'e2e/bundles/*.test.ts'];
const IN_BROWSERS = {
  // Much of a test is waiting, so three keep two cores busy. More would skew each other's recordings.
  maxWorkers: 3,
  isolate: false,
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 30_000, interval: 100 } },
};

/** Vitest starts with the largest files. These are small, and would run on alone at the end. */
const SHORT_BUT_SLOW =
  /installed-package|devtools|changes-nothing|recorder-mechanisms|preload-rewrite|differential/;

class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): number =>
      Number(SHORT_BUT_SLOW.test(path.basename(moduleId)));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

const TESTS = defineConfig({
  test: {
    sequence: { sequencer: SlowFirst },
    projects: [
      {
        test: {
          name: 'unit',
          include: ['**/*.test.{ts,tsx}'],
          exclude: [...BROWSER_TESTS, 'node_modules/**', '.cache/**'],
          setupFiles: ['e2e/support/restore-globals.ts'],
          maxWorkers: 2,
          isolate: false,
          testTimeout: 30_000,
        },
      },
      {
        test: {
          name: 'browser',
          include: BROWSER_TESTS,
          sequence: { groupOrder: 1 },
          // With three browsers on two cores, a test now and then loses a race with the panel.
          retry: 2,
          ...IN_BROWSERS,
        },
      },
    ],
  },
});

/** In this mode the tests of rules record their pages again: see docs/tests.md. */
const RECORD = defineConfig({ test: { include: ['e2e/rules/*.test.ts'], ...IN_BROWSERS } });

export default defineConfig(({ mode }) => BUNDLES[mode] ?? (mode === 'record' ? RECORD : TESTS));
