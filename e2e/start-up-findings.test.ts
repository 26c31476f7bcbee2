import { describe, expect, test } from 'vitest';
import { EMPTY_SKETCH, viteBundle } from './support/pages.ts';
import { useRecorder } from './support/recording.ts';
import { drawn, found, verdicts } from './support/reports.ts';
import { html, P5, sketchPage } from './support/site.ts';

const { start, record } = useRecorder();
const DRAW = '\nfunction draw() {}';
const sketch = (build, code, addons = {}) => sketchPage(build, { ...addons, 'sketch.js': code });

describe('on p5 2.x', () => {
  const build = '2.4.0 minified';

  test('a slow file is a stall that clears when it arrives', async () => {
    const code =
      "async function setup() { loadImage('pixel.png?gate=lazy', () => {}); await loadJSON('data.json?gate=slow'); }";
    const { site, reportWhen } = await start(sketch(build, code + DRAW));
    const waiting = await reportWhen(({ sketches }) => sketches[0]?.startUp.summary.includes('loadJSON'));
    expect(waiting.sketches[0].startUp.summary).toBe(
      "setup is waiting for loadJSON('data.json?gate=slow') (sketch.js:1).",
    );
    const stalled = await reportWhen(found('stalled'));
    expect(verdicts(stalled)).toEqual(['warning stalled']);
    expect(
      stalled.model.now - stalled.spans.find(({ name }) => name === 'loadJSON').start,
    ).toBeGreaterThanOrEqual(3000);
    site.open('slow');
    expect(verdicts(await reportWhen(drawn))).toEqual([]);
  });

  test('a minified bundle gets the same findings', async () => {
    const files = await viteBundle({
      'main.js': `import p5 from 'p5';
        new p5((p) => { p.setup = () => { window.data = p.loadJSON('data.json'); }; p.draw = () => {}; });
        new p5((p) => { p.setup = async () => { await fetch('lines.txt'); await p.loadJSON('absent.json'); }; });`,
    });
    const report = await record(files, (report) => report.findings.length > 1);
    expect(verdicts(report)).toEqual(['error load-failed', 'warning not-awaited']);
    expect(report.spans.flatMap(({ kind, detail }) => (kind === 'request' ? detail : [])).sort()).toEqual([
      'absent.json',
      'data.json',
      'lines.txt',
    ]);
  });
});

describe('before any sketch starts', () => {
  const build = '1.11.13 minified';
  const page = (tags, code = EMPTY_SKETCH) => ({
    'index.html': html(P5[build], ...tags, 'sketch.js'),
    'sketch.js': code,
  });

  test.each([
    ['<img src="pixel.png?gate=slow">', "the page's image …/pixel.png"],
    ['slow.js?gate=slow', 'the script slow.js'],
  ])('%s holds the sketch back until it arrives', async (tag, words) => {
    const { site, reportWhen } = await start({ ...page([tag]), 'slow.js': '' });
    expect((await reportWhen(found('stalled'))).findings).toMatchObject([
      { message: expect.stringContaining(words) },
    ]);
    site.open('slow');
    expect(verdicts(await reportWhen(drawn))).toEqual([]);
  });
});
