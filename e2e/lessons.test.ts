// The lessons, from the built folder on a plain file server, under a path as a teacher would host them.
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { listenOnLoopback } from '../cli/loopback-server.ts';
import { serveFolder } from '../cli/serve-folder.ts';
import { fromRoot } from '../scripts/paths.mjs';
import { inBrowser } from './support/devtools.ts';
import { drivePanel } from './support/panel-driver.ts';
import { useRecorder } from './support/recording.ts';

const { browser } = useRecorder();
let site;
beforeAll(async () => {
  site = await listenOnLoopback(serveFolder(fromRoot('dist')));
});
afterAll(() => site.close());

async function open(slug) {
  const page = await browser().newPage({ viewport: { width: 1400, height: 860 } });
  const strays = [];
  page.on(
    'requestfinished',
    (request) =>
      /^(blob|data):/.test(request.url()) ||
      request.url().startsWith(site.origin) ||
      strays.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(strays).toEqual([]);
  });
  await page.goto(`${site.origin}/playground/#lesson-${slug}`);
  const panel = drivePanel((code) => page.evaluate(code));
  const outcome = () => panel.text('.versions [aria-pressed=true] .outcome');
  const sketch = () => page.frames()[1];
  return {
    page,
    panel,
    sketch,
    findings: () => panel.text('.findings'),
    /** Without a label, for the run that is under way. */
    async ends(words, label) {
      if (label) await page.locator('.versions button', { hasText: new RegExp(`^${label}`) }).click();
      await expect.poll(outcome).toContain(words);
    },
    /** Types over a line, as a student would, and runs. */
    async retype(line, text) {
      await page
        .locator('.cm-line')
        .nth(line - 1)
        .click();
      for (const key of ['End', 'Shift+Home']) await page.keyboard.press(key);
      await page.keyboard.insertText(text);
      await page.getByRole('button', { name: 'Run the changes' }).click();
    },
    /** Whether each of the rows starts only when the one before it has ended. */
    inTurn: (rows) =>
      panel.call((selector) => {
        const bars = [...document.querySelectorAll(`${selector} .bar:not(.own)`)].map((bar) =>
          bar.getBoundingClientRect(),
        );
        return bars.slice(1).map(({ left }, index) => left >= bars[index].right - 1);
      }, rows),
    pixel: (x, y) => sketch().evaluate(`get(${x}, ${y}).slice(0, 3).join()`),
  };
}

const MOON = '246,236,196';

test('one by one is a staircase, together is not, and the latency control sets the wait', async () => {
  const { page, panel, ends, findings, inTurn, pixel } = await open('together');
  await ends('drew after');
  expect(await inTurn('.row.load')).toEqual([true, true]);
  await expect.poll(findings).toContain('3 loads ran one by one');
  await ends('drew after', 'Together');
  expect([await inTurn('.row.load'), await findings(), await pixel(50, 30)]).toEqual([
    [false, false],
    '',
    MOON,
  ]);

  await page.getByLabel('Each file takes').fill('4000');
  await page.getByRole('button', { name: 'Run the changes' }).click();
  await expect
    .poll(() => panel.text('.caption'))
    .toContain("setup is waiting for loadImage('moon.svg') (sketch.js:6) and 2 more.");
  await expect.poll(findings).toContain('has waited more than 3 s');
  await ends('drew after');
  expect(await findings()).toBe('');
});

test('a forgotten await leaves a promise, and typing await cures it', async () => {
  const { page, panel, ends, findings, retype, sketch } = await open('await');
  await expect.poll(findings).toContain('poem holds a promise');
  expect(await sketch().evaluate('poem instanceof Promise')).toBe(true);
  await page.getByRole('button', { name: 'Show', exact: true }).click();
  await expect.poll(() => panel.text('.rewrite pre')).toContain("poem = await loadStrings('poem.txt');");
  await retype(5, "poem = await loadStrings('poem.txt');");
  await expect
    .poll(() =>
      sketch()
        ?.evaluate('poem.length')
        .catch(() => {}),
    )
    .toBe(3);
  await ends('drew after');
  expect(await findings()).toBe('');
});

test('preload counts on 1.x, setup awaits on 2.x, and 2.x ignores preload', async () => {
  const { panel, ends, findings, pixel } = await open('preload');
  const parents = async () => (await panel.waterfall()).filter((row) => /^(preload|setup|\. load)/.test(row));
  const loads = ['. loadImage moon.svg: done', '. loadStrings poem.txt: done'];
  await ends('drew after');
  expect([await parents(), await pixel(50, 30)]).toEqual([['preload: done', ...loads, 'setup: done'], MOON]);
  expect(await panel.texts('.counter :is(.duration, .peak)')).toEqual(['at 0', '2']);
  await ends('drew after', 'async setup');
  expect([await parents(), await panel.texts('.counter')]).toEqual([['setup: done', ...loads], []]);
  await ends('never drew', 'Old code');
  await expect.poll(findings).toContain('never calls it');
});

test('a failed load sticks 1.x, blanks 2.x, and can be caught', async () => {
  const { panel, ends, findings, sketch } = await open('failed');
  await ends('never drew');
  expect(await findings()).toMatch(/mooon.svg.*404.*Loading/);
  expect(await sketch().textContent('#p5_loading')).toBe('Loading...');
  await ends('never drew', 'Blank');
  expect(await findings()).toMatch(/mooon.svg.*404.*setup stopped/);
  await ends('drew after', 'Caught');
  expect([await findings(), await panel.waterfall()]).toEqual([
    '',
    expect.arrayContaining(['. loadImage mooon.svg: failed']),
  ]);
});

test('a counter that is never lowered holds the sketch until line 7 is restored', async () => {
  const { panel, ends, findings, retype } = await open('counter');
  await expect.poll(findings).toMatch(/loadPoem.*has not lowered it/);
  expect(await panel.waterfall()).toEqual(
    expect.arrayContaining(['. loadPoem poem.txt: pending', '. . fetch poem.txt · 200: done']),
  );
  expect(await panel.text('.counter .duration')).toBe('at 1');
  await retype(7, 'this._decrementPreload();');
  await ends('drew after');
  await ends('drew after', 'Lowered');
  expect(await panel.text('.counter .duration')).toBe('at 0');
});

test('a cycle leaves the sky on top, and without it the sun shows', async () => {
  const { panel, ends, findings, pixel } = await open('order');
  await ends('drew after');
  expect([await findings(), await pixel(130, 30)]).toEqual([
    expect.stringContaining('goes in a circle'),
    '135,206,235',
  ]);
  await ends('drew after', 'No cycle');
  expect([await findings(), await pixel(130, 30)]).toEqual(['', '255,215,0']);
  await panel.enter('.view-bar select', 'postdraw');
  await expect.poll(async () => (await panel.runOrder()).slice(-3)).toEqual(['sky', 'sun', 'cloud']);
});

test('the same hooks run in turn on 2.0, and together on 2.4', async () => {
  const { panel, ends, inTurn } = await open('hooks');
  await ends('drew after');
  expect([await panel.text('.toolbar .versions'), await inTurn('.row.hook')]).toEqual(['p5 2.0.5', [true]]);
  await ends('drew after', 'All at once');
  expect([await panel.text('.toolbar .versions'), await inTurn('.row.hook')]).toEqual(['p5 2.4.0', [false]]);
});

test('a replay shows each moment, with its caption and its line of code', async () => {
  const { page, panel, ends } = await open('together');
  await ends('drew after');
  await page.getByRole('button', { name: 'Replay' }).click();
  const moment = async () => [
    await panel.text('.caption'),
    await panel.text('.cm-line.lit'),
    ...(await panel.texts('.row.load .state')),
  ];
  await expect
    .poll(moment)
    .toEqual(['setup starts.', 'async function setup() {', 'not yet', 'not yet', 'not yet']);
  for (let step = 0; step < 5; step++) await page.keyboard.press('ArrowRight');
  await expect
    .poll(moment)
    .toEqual([
      "loadStrings('poem.txt') starts, and is pending.",
      "poem = await loadStrings('poem.txt');",
      'done',
      'pending',
      'not yet',
    ]);
  await page.getByRole('button', { name: 'Step back' }).click();
  await expect.poll(() => panel.text('.caption')).toMatch(/^loadImage\('moon.svg'\) is done after/);
  await page.getByLabel('Moment of the replay').press('End');
  await expect.poll(moment).toEqual(['The first frame is on the screen.', '', 'done', 'done', 'done']);
});

test('edited code cannot reach the playground, a mistake in it is explained, and it outlasts a reload', async () => {
  const { page, panel, ends, findings, retype } = await open('await');
  await ends('drew after');
  await retype(4, "parent.document.title = 'reached';");
  await expect.poll(findings).toMatch(/setup threw an error.*SecurityError/);
  await retype(4, "createCanvas('</script>', ;");
  await expect.poll(findings).toMatch(/sketch.js:4.*SyntaxError/);

  await page.reload();
  await expect.poll(() => panel.text('.no-frame')).toContain('Your edits are still here');
  expect(await panel.text('.cm-content')).toContain("createCanvas('</script>', ;");
  await page.getByRole('button', { name: 'Undo my edits' }).click();
  await ends('drew after');
});

inBrowser('Firefox', ({ open: openTab }) => {
  test('every lesson runs to its outcome, beside the extension', async () => {
    const { tab } = await openTab({ 'index.html': '' });
    await tab.goto(`${site.origin}/playground/`);
    const panel = drivePanel((code) => tab.evaluate(code));
    const outcomes = ['drew', 'drew', 'drew', 'never drew', 'waiting', 'drew', 'drew'];
    for (const [index, outcome] of outcomes.entries()) {
      await panel.enter('header select', `Lesson ${index + 1}`);
      await expect.poll(() => panel.text('header option:checked')).toContain(`Lesson ${index + 1}`);
      await expect.poll(() => panel.text('.lesson [aria-pressed=true] .outcome')).toContain(outcome);
    }
  });
});
