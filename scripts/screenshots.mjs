// Takes the manual's screenshots in Chromium's real DevTools.
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { importTypeScript } from './import-typescript.mjs';
import { fromRoot } from './paths.mjs';
import { startPlayground } from './playground-process.mjs';

const SETTLE = 3000;

const { launchChromium, launchPlainChromium } = await importTypeScript('e2e/support/chromium.ts');
const { openPanel } = await importTypeScript('e2e/support/panel-driver.ts');

const examples = await startPlayground();
const browser = await launchChromium();
try {
  const urlOf = (folder) => examples.sketches.find(({ url }) => url.endsWith(`/${folder}/`)).url;
  const tab = await browser.openTab(urlOf('preload'));
  const panel = await openPanel(tab);

  async function shoot(name, folder, height, arrange) {
    await tab.resize({ width: 1100, height });
    await sleep(SETTLE);
    await tab.goto(urlOf(folder));
    await sleep(SETTLE);
    await arrange();
    await sleep(SETTLE / 4);
    writeFileSync(fromRoot('docs/images', `${name}.png`), await tab.screenshot());
  }

  await shoot('loading', 'night-sky', 400, async () => {
    await panel.view('Loading');
    await panel.click('[role=row]', 'loadStars');
  });
  await shoot('addons', 'collision', 400, async () => {
    await panel.view('Addons');
    await panel.click('.addons-table tr', 'p5.border');
  });
  await shoot('order', 'snapshot', 340, () => panel.click('.finding button', 'Show'));
  await shootLesson();
} finally {
  await browser.close();
  examples.close();
}

async function shootLesson() {
  const plain = await launchPlainChromium();
  try {
    const page = await plain.newPage({ viewport: { width: 1280, height: 780 } });
    await page.goto(`${examples.url}#lesson-together`);
    await page.getByText('drew after').waitFor();
    await page.getByRole('button', { name: 'Replay' }).click();
    for (let step = 0; step < 7; step++) await page.keyboard.press('ArrowRight');
    await page.screenshot({ path: fromRoot('docs/images/lesson.png') });
  } finally {
    await plain.close();
  }
}
