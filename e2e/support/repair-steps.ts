// Find a fix and Compare, as a user goes through them. The same steps run in both DevTools and in the playground.
import { expect, test } from 'vitest';
import { addonFor } from './pages.ts';

const page = (...scripts) =>
  `<!doctype html>\n<html>\n<head>\n  <meta charset="utf-8">\n  <link rel="icon" href="data:,">\n${scripts.map((script) => `  ${script.startsWith('<') ? script : `<script src="${script}"></script>`}\n`).join('')}</head>\n<body></body>\n</html>\n`;

export const preloadOn2x = (p5) => ({
  'index.html': page(p5[2], 'sketch.js'),
  'colours.json': '{ "sky": "#0000ff" }',
  'sketch.js': `let colours;

function preload() {
  colours = loadJSON('colours.json');
}

function setup() {
  createCanvas(120, 80);
}

function draw() {
  background(colours.sky);
  circle(60, 40, 30);
  window.drew = colours.sky;
}
`,
});

export const addonAboveP5 = (p5, more = '') => ({
  'index.html': page('p5.glow.js', p5[1], 'sketch.js'),
  'p5.glow.js': "p5.prototype.glow = function () { this.background('red'); };",
  'sketch.js': `${more}\nfunction setup() { createCanvas(40, 40); }\nfunction draw() { glow(); window.drew = true; }`,
});

const paintsOver = (colour) => addonFor('2', { postdraw: `this.background('${colour}');` });

export const paintedOver = (p5) => ({
  'index.html': page(p5[2], 'p5.fog.js', 'sketch.js'),
  'p5.fog.js': paintsOver('#808080'),
  'sketch.js': "function setup() { createCanvas(40, 40); }\nfunction draw() { background('#00ff00'); }",
});

/** The colour at the corner of each picture in the dialog. */
export const pictures = (panel) =>
  panel.call(() =>
    [...document.querySelectorAll('.outcome img')].map((image) => {
      const context = document.createElement('canvas').getContext('2d');
      context.drawImage(image, 0, 0);
      return context.getImageData(1, 1, 1, 1).data.slice(0, 3).join();
    }),
  );

export async function findFix(panel) {
  await panel.click('.finding button', 'Find a fix');
  await expect.poll(() => panel.text('.repair')).toContain('will be run several times');
  await panel.click('.repair button', 'Start the search');
}

export async function switchOff(panel, name) {
  await expect.poll(panel.nodes).toContain(name);
  await panel.click('.toolbar button', 'Compare');
  await panel.click('.repair label', name);
  await panel.click('.repair button', 'Run and compare');
}

export async function headline(panel) {
  await expect.poll(() => panel.text('.repair .headline'), { timeout: 80_000 }).not.toBe('');
  return panel.text('.repair .headline');
}

/**
 * `p5` has an address for each major version. `start(files)` gives the `panel`, `inSketch(code)` and
 * `write(name, text)`.
 */
export function repairSteps(p5, start, testIn = () => test) {
  test('a blank sketch runs after two clicks, until it is turned off or its file changes', async () => {
    const files = preloadOn2x(p5);
    const { panel, inSketch, write } = await start(files);
    await findFix(panel);
    expect(await headline(panel)).toContain('the sketch now runs with it');
    expect(await inSketch('window.drew')).toBe('#0000ff');
    expect(await panel.texts('.diff h3')).toEqual(['sketch.js']);
    expect(await panel.texts('.diff del')).toContain('- function preload() {');
    expect(await panel.text('.diff ins')).toContain('async function setup');
    expect(await panel.texts('.diff button')).toEqual(['Copy']);
    expect(await panel.texts('.outcome')).toEqual([
      expect.stringMatching(/^Before.*Fails.*No first frame.*preload/),
      expect.stringMatching(/^After Runs.*First frame after \d/),
    ]);
    expect((await pictures(panel)).at(-1)).toBe('0,0,255');

    await panel.click('.repair button', 'Keep it running');
    await panel.view('Loading');
    await expect
      .poll(panel.waterfall)
      .toEqual(expect.arrayContaining(['sketch.js: done', '. loadJSON colours.json: done']));
    expect(await panel.texts('.finding:not(.trial)')).toEqual([]);

    write('sketch.js', `${files['sketch.js']}window.mine = true;\n`);
    await panel.reload();
    await expect.poll(() => panel.text('.dropped-trial')).toContain('sketch.js has changed since');
    await expect.poll(() => inSketch('[window.mine, window.drew ?? null]')).toEqual([true, null]);
  });

  test('a tag is moved, with no upload or dialog during the search, and Turn off restores the page', async () => {
    const noisy = `
      const note = (what) => (window.noted = sessionStorage.notes = (sessionStorage.notes ?? '') + what + ' ');
      fetch('index.html', { method: 'POST' }).then(() => note('sent'), () => note('held'));
      if (sessionStorage.ask && !confirm('Again?')) delete sessionStorage.ask;`;
    const { panel, inSketch } = await start(addonAboveP5(p5, noisy));
    await expect.poll(() => panel.text('.findings')).toContain('Find a fix');
    await expect.poll(() => inSketch('window.noted')).toContain('sent');
    await inSketch("void window.eval(\"sessionStorage.notes = ''; sessionStorage.ask = 'yes'\")");
    await findFix(panel);
    expect(await headline(panel)).toContain('the sketch now runs with it');
    expect(await panel.texts('.diff h3')).toEqual(['index.html']);
    expect(await inSketch('[window.drew, window.sessionStorage.notes]')).toEqual([
      true,
      expect.stringMatching(/^(held ){2,}sent $/),
    ]);

    await panel.click('.repair button', 'Turn off');
    await expect.poll(() => panel.text('.findings')).toContain('Find a fix');
    expect(await panel.texts('.trial, .repair')).toEqual([]);
    expect(await inSketch('typeof window.drew')).toBe('undefined');
  });

  testIn('Chromium')('Cancel ends the search, and leaves the page as it is written', async () => {
    const { panel, inSketch } = await start(addonAboveP5(p5));
    await findFix(panel);
    await expect
      .poll(() => panel.text('.repair [role=status]'), { interval: 20 })
      .toMatch(/^Run 1 of at most \d+: .*p5.glow/);
    await panel.click('.repair button', 'Cancel');
    await expect.poll(() => panel.text('.findings')).toContain('Find a fix');
    expect(await panel.texts('.trial, .repair')).toEqual([]);
    expect(await inSketch('[typeof window.drew, window.sessionStorage.length]')).toEqual(['undefined', 0]);
  });

  testIn('Firefox')('an addon is switched off, and the pictures show what it did', async () => {
    const { panel } = await start(paintedOver(p5));
    await switchOff(panel, 'p5.fog');
    expect(await headline(panel)).toContain('now runs with these changes');
    await expect.poll(() => pictures(panel)).toEqual(['128,128,128', '0,255,0']);
    await panel.click('.repair button', 'Keep it running');
    expect(await panel.text('.trial')).toContain('Switch p5.fog off.');
    await panel.click('.trial button', 'Turn off');
    await expect.poll(panel.nodes).toContain('p5.fog');
  });
}
