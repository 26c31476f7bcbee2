// A browser is launched once for all the files that a worker runs.
import { test } from 'vitest';

const withBrowsers = test.extend({
  browsers: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads from the pattern what a fixture needs.
    async ({}, use) => {
      const browsers = new Map();
      await use(browsers);
      await Promise.all([...browsers.values()].map((browser) => browser.close()));
    },
    { scope: 'worker' },
  ],
});

/** Gives a function by which the tests of this file or group get the browser that `launch` starts. */
export function useBrowser(launch) {
  let browser;
  withBrowsers.beforeAll(async ({ browsers }) => {
    if (!browsers.has(launch)) browsers.set(launch, await launch());
    browser = browsers.get(launch);
  });
  return () => browser;
}
