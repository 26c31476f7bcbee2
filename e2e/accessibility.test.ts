import { expect, onTestFinished, test } from 'vitest';
import { startPlayground } from '../scripts/playground-process.mjs';
import { violations } from './support/axe.ts';
import { sketchFolder } from './support/command.ts';
import { inEachBrowser } from './support/devtools.ts';
import { addonFor, drawHookAddon, EMPTY_SKETCH } from './support/pages.ts';
import { drivePanel, openPanel } from './support/panel-driver.ts';
import { useRecorder } from './support/recording.ts';
import { sketchPage } from './support/site.ts';

const { browser } = useRecorder();
const BUILD = '1.11.13 minified';
/** An error, a warning, a note, a violated edge, a failed load and a pending one. */
const TROUBLED = {
  'p5.reader.js': addonFor(BUILD, {
    load: 'fn.grid = () => 1;',
    presetup: 'this.world?.push(1);',
    predraw: '',
  }),
  'p5.world.js': addonFor(BUILD, {
    load: 'fn.grid = () => 2; fn.circle = function () {};',
    presetup: 'this.world = [];',
    predraw: '',
  }),
  'sketch.js': `new p5((p) => { p.draw = () => {}; });
    new p5((p) => { p.preload = () => { p.loadJSON('absent.json'); p.loadJSON('data.json?gate=never'); }; });`,
};

inEachBrowser(({ open, myShare }) => {
  test.each(myShare(['dark', 'light']))(
    'axe finds no violation in any view or dialog, in the %s theme',
    async (theme) => {
      const { tab, site } = await open({
        'index.html': '<p>No p5',
        'sketch.html': sketchPage(BUILD, TROUBLED)['index.html'],
        ...TROUBLED,
      });
      const panel = await openPanel(tab);
      await tab.setTheme(theme);
      await expect.poll(() => tab.inPanel('document.documentElement.dataset.theme')).toBe(theme);
      const found = [];
      async function check(state, shown) {
        await expect.poll(async () => (await panel.texts(shown)).length).toBeGreaterThan(0);
        found.push(...(await violations(tab.inPanel)).map((violation) => `${state}: ${violation}`));
      }
      async function checkDialog(selector, name, shown = 'dialog') {
        await panel.click(selector, name);
        await check(name, shown);
        await panel.click('dialog button', 'Close');
        await expect.poll(() => panel.texts('dialog')).toEqual([]);
      }

      await check('empty', '.empty-state');
      await tab.goto(`${site.url}sketch.html`);
      await expect.poll(() => panel.text('.findings')).toContain('absent.json');
      await panel.click('.folded');
      await panel.click('.addon-node', 'p5.world');
      await check('graph', '.order-edge text');
      await panel.enter('input[type=search]', 'reader');
      await check('filtered graph', '.unmatched');
      await panel.enter('input[type=search]', '');
      await panel.click('.view-bar button', 'List');
      await panel.click('.graph-list button', 'p5.world before p5.reader');
      await check('list', '.graph-list');
      await checkDialog('.view-bar button', 'Rearrange');
      await checkDialog('.toolbar button', 'Save');
      await checkDialog('.finding button', 'About load-failed');
      await panel.view('Loading');
      await panel.click('[role=row]', 'p5.world');
      await check('waterfall', '[role=row][aria-selected=true]');
      await panel.click('.view-bar button', 'Replay');
      await check('replay', '.replay-bar');
      await panel.view('Frames');
      await check('frames', '.frames-table');
      await panel.view('Addons');
      await panel.click('.addons-table tr', 'p5.reader');
      await check('addons', '.members-table');
      expect(found).toEqual([]);
    },
    180_000,
  );
});

async function view(args, options, hash = '') {
  const playground = await startPlayground(...args);
  const page = await browser().newPage({ viewport: { width: 1200, height: 600 }, ...options });
  onTestFinished(() => (playground.close(), page.close()));
  await page.goto(playground.url + hash);
  const focused = () =>
    page.evaluate('(document.activeElement.ariaLabel ?? document.activeElement.textContent).trim()');
  /** Presses Tab until the focus is on something whose name has that text. */
  async function tabTo(name, key = 'Tab') {
    for (let presses = 0; presses < 80; presses++) {
      await page.keyboard.press(key);
      if (
        (await page.evaluate('document.activeElement !== document.body')) &&
        (await focused()).includes(name)
      )
        return;
    }
    throw new Error(`Tab never reaches "${name}".`);
  }
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  return { page, panel: drivePanel((code) => page.evaluate(code)), focused, tabTo, press };
}

test.each(['light', 'dark'])(
  'axe finds no violation in the playground, a lesson or a source, in the %s theme',
  async (colorScheme) => {
    const { page, panel } = await view([], { colorScheme });
    const run = (code) => page.evaluate(code);
    await panel.click('.addon-node', 'p5.trails');
    const found = await violations(run);
    await panel.click('.details button', 'Open source');
    await page.locator('.source-viewer pre').waitFor();
    found.push(...(await violations(run)));
    await page.keyboard.press('Escape');
    await page.getByRole('link', { name: 'Lessons on loading' }).click();
    await page.getByText('drew after').waitFor();
    await panel.click('.view-bar button', 'Replay');
    found.push(...(await violations(run)));
    expect(found).toEqual([]);
  },
);

test('the keyboard goes from a finding to its evidence, through the graph as text, and back', async () => {
  const { panel, focused, tabTo, press } = await view([], {}, '#5');
  await expect.poll(() => panel.text('.findings')).toContain('p5.snapshot reads the canvas');
  await tabTo('Show');
  await press('Enter');
  await expect.poll(focused).toBe('p5.fireflies → p5.snapshot');
  await press('Escape');
  await expect.poll(focused).toBe('Show');
  expect(await panel.texts('.details')).toEqual([]);

  await tabTo('List');
  await press('Enter');
  expect(await panel.texts('.graph-list ol[aria-label=postdraw] button')).toEqual([
    'p5 core',
    'p5.snapshot',
    'p5.fireflies',
  ]);
  await tabTo('p5.fireflies before p5.snapshot');
  expect(await panel.text('.graph-list li:has(:focus)')).toMatch(
    /observed, violated\. p5.snapshot reads the canvas/,
  );
  await press('Enter');
  await tabTo('Close details');
  await press('Enter');
  await expect
    .poll(() => panel.call(() => document.activeElement.closest('.graph-list') !== null))
    .toBe(true);

  await tabTo('Save', 'Shift+Tab');
  await press('Enter', 'Escape');
  await expect.poll(focused).toBe('Save');
});

test('the keyboard pans and zooms the graph and the waterfall, and brings each addon into view', async () => {
  const addons = Object.fromEntries(
    Array.from({ length: 12 }, (_, n) => [`p5.a${n}.js`, drawHookAddon('1')]),
  );
  const { page, panel, tabTo, press } = await view([sketchFolder({ ...addons, 'sketch.js': EMPTY_SKETCH })]);
  await expect.poll(async () => (await panel.runOrder()).length).toBe(12);
  const first = page.locator('.addon-node', { hasText: 'p5.a0' });
  const before = await first.boundingBox();
  await tabTo('Graph of the addons');
  await press('ArrowLeft');
  await expect.poll(async () => Math.round((await first.boundingBox()).x - before.x)).toBe(60);
  await press('+', '+', '+');
  await expect.poll(async () => (await first.boundingBox()).width / before.width).toBeCloseTo(1.3 ** 3, 1);
  for (const name of ['p5 core', ...Array.from({ length: 12 }, (_, n) => `p5.a${n}`), 'sketch']) {
    await press('Tab');
    await expect
      .poll(() =>
        panel.call(() => {
          const { x, y, width, height } = document.activeElement.getBoundingClientRect();
          return document.elementFromPoint(x + width / 2, y + height / 2)?.closest('.addon-node:focus')
            ?.title;
        }),
      )
      .toBe(name);
  }

  await tabTo('Order', 'Shift+Tab');
  await press('ArrowRight');
  await tabTo('Start-up');
  const ticks = () => panel.text('.axis');
  const seen = [await ticks()];
  for (const keys of [
    ['+', '+'],
    ['Shift+ArrowRight', 'Shift+ArrowRight'],
  ]) {
    await press(...keys);
    await expect.poll(ticks).not.toBe(seen.at(-1));
    seen.push(await ticks());
  }
  await press('Home', 'PageDown');
  expect(await page.locator('[role=row][aria-selected=true]').getAttribute('aria-rowindex')).toBe('11');
});

test('with reduced motion a pending bar moves only as the page reports, and an example stays covered until asked for', async () => {
  const { page, panel } = await view([], { reducedMotion: 'reduce' }, '#3');
  await panel.view('Loading');
  await expect.poll(() => panel.text('.caption')).toContain('so far');
  const steps = await panel.call(
    () =>
      new Promise((done) => {
        const caption = document.querySelector('.caption .muted');
        const seconds = [];
        new MutationObserver(() => {
          if (/\d s/.test(caption.textContent)) seconds.push(parseFloat(caption.textContent));
          if (seconds.at(-1) - seconds[0] > 2.5) done(seconds);
        }).observe(caption, { characterData: true, childList: true, subtree: true });
      }),
  );
  // The page reports once a second; the panel's own clock would make ten steps in each.
  expect(steps.length).toBeLessThanOrEqual(6);

  await page.getByLabel('Example').selectOption({ index: 0 });
  await panel.view('Addons');
  await expect.poll(() => panel.text('.addons-table')).toContain('p5.trails');
  const opacity = () => page.locator('iframe').evaluate((frame) => getComputedStyle(frame).opacity);
  expect(await opacity()).toBe('0');
  await page.getByRole('button', { name: 'Show the sketch' }).click();
  expect(await opacity()).toBe('1');
});
