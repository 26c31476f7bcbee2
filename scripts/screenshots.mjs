// Takes the manual's screenshots in Chromium's real DevTools.
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { importTypeScript } from './import-typescript.mjs';
import { fromRoot } from './paths.mjs';
import { startPlayground } from './playground-process.mjs';

const SETTLE = 3000;

const { launchChromium, launchPlainChromium } = await importTypeScript('e2e/support/chromium.ts');
const { openPanel } = await importTypeScript('e2e/support/panel-driver.ts');
const { serveSite, sketchPage } = await importTypeScript('e2e/support/site.ts');
const { publishedScript } = await importTypeScript('e2e/support/published.ts');
const { until } = await importTypeScript('e2e/support/until.ts');

const GAME = sketchPage('1.11.13 minified', {
  ...(await publishedScript('p5@1.11.13/lib/addons/p5.sound.min.js')),
  ...(await publishedScript('p5play@3.35.5/planck.min.js')),
  ...(await publishedScript('p5play@3.35.5/p5play.js')),
  ...(await publishedScript('matter-js@0.20.0/build/matter.min.js')),
  'sketch.js': `let thud;
function preload() { thud = loadSound('silence.wav'); }
function setup() { createCanvas(200, 200); new Sprite(); world.gravity.y = 10; }
function draw() { clear(); }`,
});

/** Written for p5 1.x, so it stays blank on 2.x. */
const SUNSET = {
  ...sketchPage('2.4.0 minified', {
    'sketch.js': `let colours;

function preload() {
  colours = loadJSON('colours.json');
}

function setup() {
  createCanvas(240, 140);
}

function draw() {
  background(colours.sky);
  noStroke();
  fill(colours.sun);
  circle(120, 90, 80);
  fill(colours.sea);
  rect(0, 95, width, height);
}
`,
  }),
  'colours.json': '{ "sky": "#f7a072", "sun": "#fff3b0", "sea": "#335c81" }',
};

const sites = [await serveSite(GAME), await serveSite(SUNSET)];
const examples = await startPlayground();
const browser = await launchChromium();
try {
  const urlOf = (folder) => examples.sketches.find(({ url }) => url.endsWith(`/${folder}/`)).url;
  const tab = await browser.openTab(urlOf('preload'));
  const panel = await openPanel(tab);

  async function shoot(name, url, height, arrange) {
    await tab.resize({ width: 1100, height });
    await sleep(SETTLE);
    await tab.goto(url);
    await sleep(SETTLE);
    await arrange();
    await sleep(SETTLE / 4);
    writeFileSync(fromRoot('docs/images', `${name}.png`), await tab.screenshot());
  }

  await shoot('loading', urlOf('night-sky'), 480, async () => {
    await panel.view('Loading');
    await panel.click('[role=row]', 'loadStars');
  });
  await shoot('addons', urlOf('collision'), 400, async () => {
    await panel.view('Addons');
    await panel.click('.addons-table tr', 'p5.border');
  });
  await shoot('order', urlOf('snapshot'), 340, () => panel.click('.finding button', 'Show'));
  await shoot('graph', sites[0].url, 300, async () => {
    await panel.view('Order');
    await until('the uses', async () => (await panel.text('.graph')).includes('uses planck'));
  });
  await shoot('repair', sites[1].url, 560, async () => {
    await panel.click('.finding button', 'Find a fix');
    await panel.click('.repair button', 'Start the search');
    await until('the repair', () => panel.text('.repair .headline'));
  });
  await shootLesson();
} finally {
  await browser.close();
  for (const server of [examples, ...sites]) server.close();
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
