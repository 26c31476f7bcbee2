import { describe, expect, test } from 'vitest';
import { useRecordings } from '../replay/use-recordings.ts';
import { addonFor, EMPTY_SKETCH } from '../support/pages.ts';
import { pasted } from '../support/paste.ts';
import { drawn, found, settled, verdicts } from '../support/reports.ts';
import { BUILDS_1X, BUILDS_2X, html, P5, sketchPage } from '../support/site.ts';

const { record, only, expectHealthy } = useRecordings(import.meta.url);
const DRAW = '\nfunction draw() {}';
const sketch = (build, code, addons = {}) => sketchPage(build, { ...addons, 'sketch.js': code });
const loader = (body, registered = true) => ({
  'p5.rows.js': `p5.prototype.loadRows = function (url) { const done = () => this._decrementPreload();\n${body}; return []; };
    ${registered ? "p5.prototype.registerPreloadMethod('loadRows', p5.prototype);" : ''}`,
});

describe.each(BUILDS_1X)('on p5 %s', (build) => {
  test('a missing file in preload is named, with its line and the answer', async () => {
    const { message, fix } = await only(
      sketch(build, "function preload() {\n loadImage('pixel.png');\n loadImage('absent.png'); }" + DRAW),
      'error load-failed',
    );
    expect(message).toMatch(
      /^loadImage\('absent.png'\) \(sketch.js:3\) failed. The server answered 404.*Loading/,
    );
    expect(fix).toContain('Check the path');
  });

  test('a counter that is lowered twice is blamed on its addon, and so is the throw that follows', async () => {
    const { addons, message } = await only(
      sketch(
        build,
        "let data; function preload() { data = loadJSON('data.json?gate=shut'); loadRows(); }\nfunction setup() { data.size.toFixed(); }",
        loader('setTimeout(() => { done(); done(); })'),
      ),
      'error setup-too-early',
      ({ spans }) => spans.some(({ name, reason }) => name === 'setup' && reason),
    );
    expect(addons).toEqual(['p5.rows']);
    expect(message).toMatch(
      /once too often \(p5.rows.js:1\).*loadJSON.*Then setup threw \(sketch.js:2\): TypeError/,
    );
  });

  test('an async setup is outrun, and its loads are moved to preload', async () => {
    const { snippet } = await only(
      sketch(build, "let data; async function setup() { data = await loadJSON('data.json'); }" + DRAW),
      'warning not-awaited',
    );
    expect(snippet).toMatch(/function preload\(\) {\s+data = loadJSON\('data.json'\);\s+}/);
  });

  test('handled failures, lazy loads and an async setup that never waits are no fault', () =>
    expectHealthy(
      sketch(
        build,
        `function preload() { loadRows('absent.txt'); loadStrings('lines.txt'); }
        async function setup() {
          loadImage('absent.png', () => {}, () => {}); loadJSON('data.json?delay=200');
          httpGet('absent.txt').catch(() => {}); loadJSON('absent.json', () => {}, () => {}); fetch('absent.json');
        }${DRAW}`,
        loader('fetch(url).then(done)'),
      ),
    ));
});

describe('on p5 1.x', () => {
  const build = '1.11.13 minified';

  test('a failure callback that leaves the counter up is still a stuck sketch', async () => {
    const code = "function preload() { loadJSON('absent.json', () => {}, () => {}); }";
    expect((await only(sketch(build, code + DRAW), 'error load-failed')).message).toContain(
      'even after a failure callback',
    );
  });

  test('a request with a callback for success alone has no handler', async () => {
    await only(
      sketch(build, "function setup() { httpGet('absent.txt', () => {}); }" + DRAW),
      'warning load-failed',
    );
  });

  test('failures from one line in setup make one warning', async () => {
    const code = "function setup() { for (const name of 'abc') loadImage(name + '.png'); }";
    const { message } = await only(sketch(build, code + DRAW), 'warning load-failed', settled);
    expect(message).toContain('The same line failed for b.png, c.png.');
  });

  test('a promise preload that rejects is one failure, under the name that the sketch called', async () => {
    const scores = `p5.prototype.scoresAsync = () => Promise.reject(new Error('No scores'));
      p5.prototype.registerPromisePreload({ target: p5.prototype, method: 'scoresAsync', legacyPreloadSetup: { method: 'scores' } });`;
    const { message, addons } = await only(
      sketch(build, "new p5((p) => { p.preload = () => p.scores('top'); });", { 'p5.scores.js': scores }),
      'error load-failed',
      ({ spans }) => spans.some(({ name, state }) => name === 'scores' && state === 'rejected'),
    );
    expect([addons, message]).toEqual([['p5.scores'], expect.stringMatching(/^scores\('top'\).*No scores/)]);
  });

  test.each([
    ['is never lowered', loader('fetch(url)'), /loadRows\('lines.txt'\).*has not lowered it/],
    ['is lowered below zero', loader('done()', false), /at -1: p5.rows lowered it/],
  ])('a counter that %s is a stall', async (_, addon, words) => {
    const code = "function preload() { loadRows('lines.txt'); }";
    const { message, addons } = await only(sketch(build, code + DRAW, addon), 'error stalled');
    expect([addons, message]).toEqual([['p5.rows'], expect.stringMatching(words)]);
  });

  test('a counter that is raised by hand names the line', async () => {
    const code = "function preload() {\n p5.instance._incrementPreload(); fetch('absent.txt'); }";
    expect((await only(sketch(build, code + DRAW), 'error stalled')).message).toMatch(
      /_incrementPreload\(\) \(sketch.js:2\).*absent.txt failed/,
    );
  });

  test('a loader that was never registered lets setup run, and the fix registers it', async () => {
    const files = sketch(
      build,
      "function preload() { loadRows('lines.txt'); }" + DRAW,
      loader('fetch(url).then(done)', false),
    );
    const { snippet } = await only(files, 'warning setup-too-early');
    await expectHealthy({ ...files, 'p5.rows.js': files['p5.rows.js'] + snippet });
  });

  test('a loader that is done at once starts setup in the middle of preload, unless it comes last', async () => {
    const page = (calls) => sketch(build, `function preload() { ${calls} }${DRAW}`, loader('done()'));
    const { message } = await only(page("loadRows(); loadJSON('data.json');"), 'warning setup-too-early');
    expect(message).toContain("in the middle of preload, before loadJSON('data.json')");
    await expectHealthy(page("loadJSON('data.json'); loadRows();"));
  });

  test("p5.sound's own rise is harmless on a quick page, and starts setup first on a slow one", async () => {
    const code = "new p5((p) => { p.preload = () => p.loadSound('silence.wav'); p.draw = () => {}; });";
    const page = (...tags) => ({
      'index.html': html(P5[build], '/npm/p5-1.11/lib/addons/p5.sound.min.js', ...tags, 'sketch.js'),
    });
    const slow = { ...page('<img src="pixel.png?gate=shut">'), 'sketch.js': code };
    expect((await only(slow, 'warning setup-too-early')).addons).toEqual(['p5.sound']);
    await expectHealthy({ ...page(), 'sketch.js': `addEventListener('load', () => { ${code} });` });
  });

  test.each([
    [
      "function preload() {\n loadImaeg('pixel.png'); }",
      'preload threw an error (sketch.js:2)',
      'Write loadImage in place of loadImaeg.',
    ],
    [
      'function setup() { createcanvas(9, 9); }',
      'so the sketch never draws',
      'Write createCanvas in place of createcanvas.',
    ],
    ['new p5((p) => { p.setup = () => circle(1, 1, 1); });', 'circle is not defined', 'write p.circle'],
  ])('a throw in `%s` is explained', async (code, words, fix) => {
    const isReady = ({ findings }) => findings[0]?.message.includes('Error');
    expect(
      await only(sketch(build, code.startsWith('new') ? code : code + DRAW), 'error stage-error', isReady),
    ).toMatchObject({
      message: expect.stringContaining(words),
      fix: expect.stringContaining(fix),
    });
  });
});

describe.each(BUILDS_2X)('on p5 %s', (build) => {
  test('a failed load that stops setup is one finding', async () => {
    const { message } = await only(
      sketch(
        build,
        "async function setup() {\n await Promise.all([loadJSON('data.json'), loadImage('absent.png')]); }" +
          DRAW,
      ),
      'error load-failed',
    );
    expect(message).toMatch(
      /^loadImage\('absent.png'\) \(sketch.js:2\) failed. The server answered 404.*setup stopped/,
    );
  });

  test('a forgotten await is found though p5 has looked at the promise, and its rewrite cures it', async () => {
    const draw = '\nfunction draw() { image(cat, 0, 0); }';
    const files = sketch(build, "let cat;\nfunction setup() { cat = loadImage('pixel.png'); }" + draw);
    const { findings } = await record(files, found('not-awaited'));
    expect(findings.map(({ code }) => code)).toEqual(['not-awaited']);
    expect(findings[0].message).toContain("loadImage('pixel.png') (sketch.js:2), so cat holds a promise");
    await expectHealthy(pasted(files, findings[0].snippet));
  });

  test('an ignored preload is rewritten with its own calls, and the rewrite works', async () => {
    const draw = '\nfunction draw() { rows.getRowCount(); cat.width.toFixed(); }';
    const files = sketch(
      build,
      `let cat, rows; const file = 'lines.txt';
      function preload() {
        cat = loadImage("pixel.png");
        // old = loadImage('old.png');
        rows = loadTable(file, ',');
      }${draw}`,
    );
    const { snippet } = await only(files, 'error preload-ignored');
    expect(snippet).toContain('await Promise.all([');
    expect(snippet).toContain("// old = loadImage('old.png');");
    await expectHealthy(pasted(files, snippet));
  });

  test('an ignored preload is found in instance mode, and without a setup', async () => {
    const code =
      "new p5((p) => { p.preload = () => { window.cat = p.loadImage('pixel.png'); }; p.draw = () => {}; });";
    const { findings } = await record(sketch(build, code), found('preload-ignored'));
    expect(findings).toMatchObject([
      { snippet: expect.stringContaining("window.cat = await p.loadImage('pixel.png');") },
    ]);
  });

  test('caught failures, lazy loads and promises that are awaited later are no fault', () =>
    expectHealthy(
      sketch(
        build,
        `let forClick, forDraw;
        async function setup() {
          const soon = loadJSON('data.json');
          const many = ['a', 'b'].map((name) => loadStrings('lines.txt?' + name));
          try { await loadJSON('absent.json'); } catch {}
          await loadStrings('absent.txt', () => {}, () => {});
          await soon; await Promise.all(many);
          loadImage('pixel.png?delay=200', () => {});
          loadJSON('absent.json?delay=100').then(() => {}, () => {});
          forClick = loadImage('pixel.png'); forDraw = [loadJSON('data.json')];
          httpGet('lines.txt', 'text');
          await loadShader('lines.txt', 'lines.txt');
        }
        async function mousePressed() { image(await forClick, 0, 0); }
        async function draw() { if (frameCount === 3) await forDraw[0]; }`,
      ),
    ));

  test('loads that run one by one are put together, and then there is nothing to say', async () => {
    const page = (body) =>
      sketch(
        build,
        `new p5((p) => { let cat, data; p.setup = async () => {\n${body}\n}; p.draw = () => {}; });`,
      );
    const files = page(
      "cat = await p.loadImage('pixel.png?delay=200'); data = await p.loadJSON('data.json?delay=200');",
    );
    const { snippet, message } = await only(files, 'info serial-loads');
    expect(message).toMatch(/^2 loads ran one by one in setup.*would save about \d+ ms/);
    expect(snippet).toContain('await Promise.all([');
    await expectHealthy(pasted(files, snippet));
  });
});

describe('on p5 2.x', () => {
  const build = '2.4.0 minified';

  test("a load that needs another's result is not asked to run with it, and a loop is", async () => {
    await expectHealthy(
      sketch(
        build,
        `async function setup() {
          const data = await loadJSON('data.json?delay=200'); const { size } = data;
          await loadImage('pixel.png?delay=200&size=' + data.size);
        }${DRAW}`,
      ),
    );
    const loop =
      'async function setup() { for (let i = 0; i < 3; i++) await loadJSON(`data.json?delay=150&${i}`); }';
    expect((await only(sketch(build, loop + DRAW), 'info serial-loads')).message).toMatch(/^3 loads/);
  });

  test('a failure is unhandled though the browser hides it, with p5 on another site', async () => {
    const files = (code) => ({
      'index.html': html(`{{other}}${P5[build]}`, 'sketch.js'),
      'sketch.js': code + DRAW,
    });
    await only(files("function setup() { loadImage('absent.png', () => {}); }"), 'warning load-failed');
    await only(files("function setup() { loadJSON('absent.json').then(() => {}); }"), 'warning load-failed');
    await only(files("async function setup() { await loadJSON('absent.json'); }"), 'error load-failed');
  });

  test('of two async hooks, the one that never settles is named', async () => {
    const addons = {
      'p5.quick.js': addonFor(build, { presetup: 'await null;' }),
      'p5.serial.js': addonFor(build, { presetup: 'await new Promise(() => {});' }),
    };
    expect(await only(sketch(build, EMPTY_SKETCH, addons), 'error stalled')).toMatchObject({
      addons: ['p5.serial'],
      message: expect.stringContaining('the presetup hook of p5.serial'),
    });
  });

  test("p5.sound's loadSound, which never settles for a missing file, is traced to the request", async () => {
    const files = {
      'index.html': html(P5[build], '/npm/p5.sound/dist/p5.sound.min.js', 'sketch.js'),
      'sketch.js': "async function setup() { await loadSound('absent.wav'); }" + DRAW,
    };
    expect((await only(files, 'error stalled')).message).toMatch(/loadSound\('absent.wav'\).*answered 404/);
  });

  test('a preload that an addon or setup calls is not ignored', async () => {
    const preload = "function preload() { return loadJSON('data.json'); }";
    await expectHealthy(
      sketch(build, preload + DRAW, {
        'p5.back.js': addonFor(build, { presetup: 'await window.preload();' }),
      }),
    );
    await expectHealthy(
      sketch(
        build,
        'new p5((p) => { const preload = (p.preload = () => {}); p.setup = () => { preload(); }; p.draw = () => {}; });',
      ),
    );
  });

  test("a fetch whose error page is read as data is explained by the server's answer", async () => {
    const code = "async function setup() { await (await fetch('absent.json')).json(); }";
    expect((await only(sketch(build, code + DRAW), 'error stage-error')).message).toMatch(
      /absent.json had failed.*404/,
    );
  });

  test('a hook that throws is named once', async () => {
    const addons = { 'p5.fussy.js': addonFor(build, { postsetup: "throw new Error('Needs WebGL');" }) };
    expect(await only(sketch(build, EMPTY_SKETCH, addons), 'error hook-error')).toMatchObject({
      addons: ['p5.fussy'],
      message: expect.stringMatching(/postsetup hook of p5.fussy .*p5.fussy.js:3.*never starts.*Needs WebGL/),
    });
  });
});

describe('before any sketch starts', () => {
  const build = '1.11.13 minified';
  const page = (tags, code = EMPTY_SKETCH) => ({
    'index.html': html(P5[build], ...tags, 'sketch.js'),
    'sketch.js': code,
  });

  test('a missing script is as grave as what comes of it', async () => {
    await only(page(['{{other}}/tracker.js']), 'info script-failed', drawn);
    await only(page(['p5.absent.js']), 'warning script-failed', drawn);
    const { message } = await only(
      page(['{{other}}/ml.js'], 'function setup() { ml.start(); }'),
      'error script-failed',
      ({ spans }) => spans.some(({ name, reason }) => name === 'setup' && reason),
    );
    expect(message).toMatch(/ml.js did not load.*Then setup threw.*ml is not defined/);
    await only({ 'index.html': html(P5[build], 'Sketch.js') }, 'error script-failed', settledScripts);
  });

  test('a page whose p5 is missing says so', async () => {
    const report = await record({ 'index.html': html('lib/p5.min.js') }, found('script-failed'));
    expect(verdicts(report)).toEqual(['error script-failed', 'error no-p5']);
    expect(report.findings[0].message).toContain('p5.min.js did not load: the server answered 404');
  });

  test('a syntax error in the sketch is pointed at', async () => {
    const { message } = await only(page([], 'function setup() {\n  circle(1, 1;\n}'), 'error script-failed');
    expect(message).toMatch(/sketch.js stopped with an error \(sketch.js:2\).*SyntaxError/);
  });
});

function settledScripts({ spans }) {
  return spans.length === 2 && spans.every(({ state }) => state !== 'pending');
}
