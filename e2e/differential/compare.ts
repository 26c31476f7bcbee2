// Runs generated pages with and without the recorder.
import { isDeepStrictEqual } from 'node:util';
import { addRecorder } from '../support/recorded-page.ts';
import { serveSite } from '../support/site.ts';
import { pageFor, programsFrom } from './generate.ts';

export const BUILDS = ['1.11.13 minified', '2.0.5 minified', '2.4.0 minified'];

/** One entry for each program on each build. */
export async function compareRuns(browser, { seed, count, onRun = () => {} }) {
  const files = {};
  // With the cache on, the browser compiles each p5 once.
  const site = await serveSite(files, { cached: /^npm\// });
  const pages = [await browser.newPage(), await browser.newPage()];
  await addRecorder(pages[1]);
  const runs = [];
  try {
    for (const [index, program] of programsFrom(seed, count).entries()) {
      for (const build of BUILDS) {
        const page = pageFor(program, build);
        Object.assign(files, page);
        const [without, watched] = await Promise.all(
          pages.map(async (tab) => (await tab.goto(site.url), tab.evaluate('finished'))),
        );
        const recorded = await pages[1].evaluate("'_CTX_MIDDLE' in document");
        runs.push({
          index,
          build,
          page,
          without,
          watched,
          recorded,
          same: isDeepStrictEqual(without, watched),
        });
        onRun(runs.at(-1));
      }
    }
  } finally {
    await Promise.all(pages.map((page) => page.close()));
    site.close();
  }
  return runs;
}
