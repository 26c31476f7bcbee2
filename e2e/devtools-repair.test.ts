import { expect, test } from 'vitest';
import { inEachBrowser } from './support/devtools.ts';
import { findFix, headline, paintedOver, preloadOn2x, repairSteps } from './support/repair-steps.ts';
import { P5 } from './support/site.ts';

const BUILDS = { 1: P5['1.11.13 minified'], 2: P5['2.4.0 minified'] };

inEachBrowser(({ inspect, testIn }) => {
  async function start(files) {
    const served = { ...files };
    const { tab, panel } = await inspect(served);
    return { panel, inSketch: tab.evaluate, write: (name, text) => (served[name] = text) };
  }
  repairSteps(BUILDS, start, testIn);

  test('an encoding is named, and an inline script keeps its line', async () => {
    const sketch = 'window.where = new Error().stack;\nfunction setup() { createCanvas(9, 9); }';
    const page = `<!doctype html>\n<script src="${BUILDS[2]}"></script>\n<body>\n<script>\n${sketch}\n</script>`;
    const { site, tab, panel } = await inspect({ 'index.html': page }, { charset: false });
    await findFix(panel);
    expect(await headline(panel)).toContain('the sketch now runs with it');
    expect(await panel.texts('.diff ins')).toEqual(['+ <meta charset="utf-8">']);
    expect(await tab.evaluate('window.where')).toContain(`${site.url}:6:`);
  });

  test('a policy that forbids edited code is named, in place of a verdict', async () => {
    const { tab, panel } = await inspect(preloadOn2x(BUILDS), {
      policy: "default-src 'self' 'unsafe-eval' data:",
    });
    await findFix(panel);
    expect(await headline(panel)).toContain("because the page's content security policy");
    await expect
      .poll(() => tab.evaluate('[typeof window.preload, window.sessionStorage.length]'))
      .toEqual(['function', 0]);
  });

  testIn('Chromium')('another p5 is shown as an edit, and not loaded', async () => {
    const { tab, panel } = await inspect(paintedOver(BUILDS));
    // Until then the panel may still show the page from before the reload.
    await panel.view('Loading');
    await expect.poll(panel.waterfall).toContain('setup: done');
    await panel.click('.toolbar button', 'Compare');
    await panel.enter('.repair select', '1.11');
    await panel.click('.repair button', 'Run and compare');
    expect(await headline(panel)).toContain('The extension cannot run this');
    expect(await panel.text('.untried')).toMatch(/^Not tried.*\+ .*\/p5@1\.11\.\d+\/lib\/p5\.min\.js/s);
    await expect
      .poll(() => tab.evaluate('[window.p5.VERSION, window.sessionStorage.length]'))
      .toEqual(['2.4.0', 0]);
  });
});
