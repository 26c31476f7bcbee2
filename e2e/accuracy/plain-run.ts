// The ground truth: what a page does in a browser without the inspector.
import { published } from '../support/published.ts';
import { JSDELIVR } from './serve-page.ts';

// Waits are counted in frames, so that a busy machine does not make a healthy page fail.
const [FRAMES_TO_PRINT, FRAMES_AFTER] = [180, 10];

/** Says how the page fails, or gives undefined if it prints its line and throws nothing. */
export async function failureInPlainBrowser(browser, url, prints) {
  const page = await browser.newPage();
  const frames = (count) =>
    page.evaluate(async (left) => {
      while (left--) await new Promise(requestAnimationFrame);
    }, count);
  try {
    const threw = new Promise((resolve) =>
      page.on('pageerror', ({ message }) => resolve(`throws ${message}`)),
    );
    const printed = new Promise((resolve) =>
      page.on('console', (message) => message.text() === prints && resolve(true)),
    );
    await page.route(`${JSDELIVR}**`, async (route) => {
      const body = await published(route.request().url().slice(JSDELIVR.length)).catch(() => undefined);
      await (body ? route.fulfill({ body, contentType: 'text/javascript; charset=utf-8' }) : route.abort());
    });
    await page.goto(url, { timeout: 120_000 });
    const watch = async () =>
      (await Promise.race([printed, frames(FRAMES_TO_PRINT)]))
        ? frames(FRAMES_AFTER)
        : `does not print "${prints}"`;
    return await Promise.race([threw, watch()]);
  } finally {
    await page.close();
  }
}
