// Ordinary folders: what is served, what is kept out of a report, and how the browser is started.
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { launchBrowser, sandboxWarning } from '../cli/launch-browser.ts';
import { browserPath } from '../scripts/browsers.mjs';
import { fromRoot } from '../scripts/paths.mjs';
import { startPlayground } from '../scripts/playground-process.mjs';
import { launchPlainChromium } from './support/chromium.ts';
import { folderWith, LOCAL_P5, reports, run, sketchFolder } from './support/command.ts';
import { html } from './support/site.ts';

const PICTURE = readFileSync(fromRoot('docs/images/order.png'));
const P5_2X = readFileSync(fromRoot('node_modules/p5/lib/p5.min.js'));
const KEY = '9f8e7d6c5b4a39281706f5e4d3c2b1a0';

test('from inside its folder, a page gets what it names above, and nothing else there', async () => {
  const course = folderWith({
    'libraries/p5.js': LOCAL_P5,
    'assets/cat1.png': PICTURE,
    'shared/words.txt': 'sun',
    'marks.csv': 'private',
    'week 1/index.html': html('../libraries/p5.js', 'sketch.js'),
    'week 1/sketch.js': `let cat, words;
      function preload() { cat = loadImage('../assets/cat' + 1 + '.png'); words = loadStrings('../shared/words.txt'); }
      function setup() { fetch(atob('${btoa('../marks.csv')}')).then(({ status }) => console.log(words[0], status)); }`,
    // Nothing shows that this one reaches up until it has run.
    'week 2/index.html': "<script>document.write('<script src=part' + 1 + '.js></scr' + 'ipt>')</script>",
    'week 2/part1.js': 'document.write(\'<script src="../libraries/p5.js"></script>\'); function setup() {}',
  });
  const cwd = path.join(course, 'week 1');
  const [first, second] = reports(
    await run(['check', '.', '../week 2*', '--json', '--duration', '0.7'], { cwd }),
  );
  expect(first.spans.filter(({ kind }) => kind === 'load').map(({ state }) => state)).toEqual([
    'fulfilled',
    'fulfilled',
  ]);
  expect(first.console).toContainEqual({ level: 'log', text: 'sun 404' });
  expect(first.notes).toEqual([
    expect.stringMatching(/^\.\.\/marks\.csv exists, but was not served.*--root "\.\."/),
  ]);
  expect(second).toMatchObject({ findings: [], runtimes: [{ sketches: 1 }] });
});

test('a file: address is opened as a file, where a sketch that works on a server is stuck', async () => {
  const folder = folderWith({
    'index.html': html('p5.js', 'sketch.js'),
    'p5.js': LOCAL_P5,
    'words.txt': 'sun',
    'sketch.js':
      "console.log(location.search); function preload() { loadStrings('words.txt'); } function draw() {}",
  });
  const address = `${pathToFileURL(folder)}?seed=1`;
  const [served, opened] = reports(await run(['check', folder, address, '--json', '--duration', '0.7']));
  expect(served.findings).toEqual([]);
  expect(opened.findings).toMatchObject([{ severity: 'error', code: 'load-failed' }]);
  expect(opened.console[0].text).toBe('?seed=1');
});

test("the console names a missing file, and not p5's translations; a trace knows only the files near it", async () => {
  const folder = folderWith({
    'index.html': html('p5.js', 'sketch.js'),
    'p5.js': readFileSync(fromRoot('node_modules/p5/lib/p5.js')),
    'Cat.png': PICTURE,
    'diary.txt': '',
    'sketch.js': "async function setup() { await loadImage('cat.png'); }",
  });
  const file = path.join(folder, 'run.json');
  const [{ console }] = reports(await run(['check', folder, '--json', '--save', file]));
  expect(console.filter(({ text }) => text.startsWith('Failed to load'))).toEqual([
    { level: 'error', text: expect.stringMatching(/404.*: http:\S+\/cat\.png$/) },
  ]);
  expect(JSON.parse(readFileSync(file, 'utf8')).documents[0].siteFiles).toEqual([
    expect.stringMatching(/\/Cat\.png$/),
  ]);
});

test('slips in names are traced to the files that were meant, and mended one after another', async () => {
  const course = folderWith({
    'libraries/p5.js': LOCAL_P5,
    'assets/cat1.png': PICTURE,
    'slips/index.html': html('../libraries/p5.js', 'Sketch.js'),
    'slips/sketch.js': `let cat;
      function preload() { cat = loadImage('assets/cat' + 1 + '.png'); }
      function setup() { new Ball(); }`,
    'slips/js/ball.js': 'class Ball {}',
    'slips/old sketch.js': 'function draw() {}',
    'module/index.html': html('../libraries/p5.js', '<script type="module" src="main.js"></script>'),
    'module/main.js': "import { Ball } from './ball.js';\nnew p5((p) => (p.setup = () => new Ball()));",
    'module/Ball.js': 'export class Ball {}',
  });
  const [slips] = reports(await run(['check', 'slips', '--json', '--fix'], { cwd: course }));
  expect(slips.findings).toMatchObject([
    {
      message: expect.stringMatching(/has sketch\.js, and no Sketch\.js\. Capital letters/),
      snippet: expect.stringContaining('<script src="sketch.js">'),
    },
  ]);
  expect(slips.repair.steps).toEqual([
    'In index.html, write sketch.js in place of Sketch.js.',
    'In sketch.js, write ../assets/cat in place of assets/cat.',
    'In index.html, add a tag for js/ball.js.',
  ]);
  const [mended, module] = reports(await run(['check', 'slips', 'module', '--json'], { cwd: course }));
  expect(mended.findings).toEqual([]);
  expect(module.findings).toMatchObject([{ snippet: expect.stringContaining("from './Ball.js'") }]);
}, 180_000);

test('view names the file that was meant, and finds a fix that takes a forgotten tag too', async () => {
  const folder = folderWith({
    'index.html': html('p5.js', 'sketch.js'),
    'p5.js': LOCAL_P5,
    'art/Cat.png': PICTURE,
    'ball.js': 'class Ball {}',
    'sketch.js': "function preload() { loadImage('art/cat.png'); }\nfunction setup() { new Ball(); }",
  });
  const [playground, browser] = await Promise.all([startPlayground(folder), launchPlainChromium()]);
  onTestFinished(() => (playground.close(), browser.close()));
  const page = await browser.newPage();
  await page.goto(playground.url.replace('127.0.0.1', 'localhost'));
  await page.getByText('The folder has art/Cat.png, and no art/cat.png.').first().waitFor();
  await page.getByRole('button', { name: 'Find a fix' }).first().click();
  await page.getByRole('button', { name: 'Start the search' }).click();
  await page.getByText('A fix was found').first().waitFor({ timeout: 90_000 });
  expect(await page.locator('.repair').innerText()).toMatch(/write art\/Cat\.png.*add a tag for ball\.js/s);
}, 180_000);

test("notes for an addon's author are one line, unless they are asked for", async () => {
  const folder = sketchFolder({
    'p5.tint.js': `const old = p5.prototype.circle;
      p5.prototype.circle = function (...all) { return old.apply(this, all); };`,
    'sketch.js': 'function setup() { circle(1, 1, 1); }',
  });
  const file = path.join(folder, 'run.json');
  const { stdout } = await run(['check', folder, '--save', file]);
  expect(stdout).toMatch(/1 note on naming and wrapping, for the authors of p5\.tint\. Add --notes/);
  expect(stdout).not.toContain('core-override');
  expect((await run(['check', file, '--notes'])).stdout).toContain('info core-override');
  expect(reports(await run(['check', file, '--json']))[0].findings).toMatchObject([
    { code: 'core-override' },
  ]);
});

test('keys stay out of all that is printed and saved, and whole in what is repaired', async () => {
  const sketch = `const apiKey = '${KEY}';
let today;
function preload() {
  today = loadJSON('../shared/today.json?city=Oslo&appid=' + 'SECOND-SECRET');
}
function setup() {
  console.log(apiKey, 'third-0a1b2c3d4e');
  fetch('../shared/today.json?v=' + apiKey, { headers: { 'X-Auth-Token': 'third-0a1b2c3d4e' } });
  console.error('It is ' + today.sky.colour);
}
`;
  const course = folderWith({
    'libraries/p5.js': P5_2X,
    'shared/today.json': '{ "sky": { "colour": "blue" } }',
    'shared/sketch.js': sketch,
    'week 1/index.html': html('../libraries/p5.js', '../shared/sketch.js'),
  });
  const check = async (...flags) => (await run(['check', 'week 1', ...flags], { cwd: course })).stdout;
  const read = (name) => readFileSync(path.join(course, name), 'utf8');
  const secrets = new RegExp(`${KEY}|SECOND-SECRET|third-0a1b`);

  const { repair, ...report } = JSON.parse(
    await check('--json', '--repair', '--save', 'a.json', '--timeline', 'b.json'),
  );
  for (const text of [JSON.stringify(report), read('a.json'), read('b.json')])
    expect(text).not.toMatch(secrets);
  expect(report.console).toContainEqual({ level: 'log', text: '*** ***' });
  expect(report.findings[0]).toMatchObject({
    snippet: expect.stringContaining("?city=Oslo&appid=' + '***'"),
    fix: expect.stringContaining('--keep-secrets'),
  });
  expect(repair).toMatchObject({ state: 'verified', files: [{ path: '../shared/sketch.js' }] });
  expect(await check('--keep-secrets')).toContain("appid=' + 'SECOND-SECRET'");

  const printed = await check('--fix');
  expect(printed).not.toMatch(secrets);
  expect(printed).toMatch(/^\+.*await loadJSON.*'\*\*\*'.*The old file is at week 1.\.p5-inspector-backup/ms);
  expect(read('shared/sketch.js')).toBe(repair.files[0].text);
  expect(read('shared/sketch.js')).toMatch(new RegExp(`${KEY}.*SECOND-SECRET.*third-0a1b`, 's'));
}, 120_000);

test.runIf(process.platform === 'linux')(
  'the sandbox is given up only when it is what fails, and with a word',
  async () => {
    const folder = folderWith({});
    /** The real browser, once it is told to do without its sandbox. */
    const browserThatSays = (complaint) => {
      const file = path.join(folder, 'browser');
      const script = `case "$*" in *--no-sandbox*) exec '${browserPath('chromium')}' "$@";; esac\necho '${complaint}' >&2; exit 1`;
      writeFileSync(file, `#!/bin/sh\n${script}\n`);
      chmodSync(file, 0o755);
      return file;
    };
    const user = vi.spyOn(process, 'getuid').mockReturnValue(1000);
    onTestFinished(() => user.mockRestore());

    await expect(launchBrowser(browserThatSays('Out of memory'))).rejects.toThrow(
      'Could not start the browser',
    );
    const browser = await launchBrowser(browserThatSays('No usable sandbox!'));
    await browser.close();
    expect(sandboxWarning(browser)).toMatch(/without its sandbox: this system does not allow it/);
  },
);
