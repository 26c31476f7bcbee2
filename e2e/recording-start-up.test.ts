import { describe, expect, test } from 'vitest';
import { addonFor } from './support/pages.ts';
import { useRecorder } from './support/recording.ts';
import { drawn, fileAndLine, outline, settled } from './support/reports.ts';
import { RELEASES_1X, html, P5, sketchPage } from './support/site.ts';

const { start, record } = useRecorder();
const DRAW = '\nfunction draw() {}';

const requests = ({ spans }) =>
  spans
    .filter(({ kind }) => kind === 'request')
    .map(
      ({ name, detail, status, parent }) =>
        `${spans[parent]?.name} > ${name} ${detail.split('/').at(-1)}: ${status}`,
    );
const onPath = ({ sketches, spans }, kind) =>
  sketches[0].startUp.criticalPath.flatMap((index) =>
    spans[index].kind === kind ? (spans[index].detail ?? spans[index].addon) : [],
  );

test.each(RELEASES_1X)('on p5 %s each step of the counter has its load and its caller', async (build) => {
  const { site, reportWhen } = await start(
    sketchPage(build, {
      'p5.scores.js': `p5.prototype.scoresAsync = (url) => fetch(url).then((reply) => reply.json());
        p5.prototype.registerPromisePreload({ target: p5.prototype, method: 'scoresAsync', addCallbacks: true, legacyPreloadSetup: { method: 'loadScores' } });
        p5.prototype.hold = function () { this._incrementPreload(); window.letGo = () => this._decrementPreload(); };`,
      // p5 makes the twin only after it has bound the globals.
      'sketch.js': `new p5((p) => (p.preload = () => {
        p.loadScores('data.json?gate=scores');
        p.loadStrings('lines.txt');
        p.hold();
      }));`,
    }),
  );
  const steps = ({ sketches, spans }) =>
    sketches[0]?.counter.map(({ step, value, load }) => `${step} ${value} ${spans[load]?.name}`) ?? [];
  await reportWhen((report) => steps(report).length === 5);
  site.open('scores');
  const report = await reportWhen((report) => steps(report).length === 7);
  expect(steps(report)).toEqual([
    ...['rise 1 loadScores', 'rise 2 scoresAsync', 'rise 3 loadStrings', 'rise 4 _incrementPreload'],
    ...['fall 3 loadStrings', 'fall 2 scoresAsync', 'fall 1 loadScores'],
  ]);
  expect(report.sketches[0].counter.slice(2, 4).map(({ source }) => fileAndLine(source))).toEqual([
    'sketch.js:3',
    'p5.scores.js:3',
  ]);
  expect(report.sketches[0].startUp.summary).toBe(
    'preload is waiting for a call to _incrementPreload() (p5.scores.js:3).',
  );
});

describe.each(['1.11.13', '2.0.5', '2.4.0'])('on p5 %s', (build) => {
  test("requests lie under their load or stage, and p5's own and a stranger's are left out", async () => {
    const report = await record(
      {
        'index.html': html(P5[build], '{{other}}/tracker.js', 'p5.two.js', 'sketch.js'),
        'tracker.js': "fetch('lines.txt?tracked');",
        'p5.two.js': `p5.prototype.loadTwo = async function () { await (await fetch('lines.txt?1')).text(); await fetch('lines.txt?2'); };`,
        'sketch.js': `fetch('lines.txt?top');
          function setup() {
            loadJSON('data.json', () => {});
            const request = new XMLHttpRequest(); request.open('GET', 'absent.txt'); request.send();
            loadTwo().then(() => {});
          }
          function draw() { if (frameCount === 3) fetch('lines.txt?later'); }`,
      },
      (report) => settled(report) && report.sketches[0].frames > 5 && requests(report).length >= 5,
    );
    expect(requests(report)).toEqual([
      'undefined > fetch lines.txt?top: 200',
      'loadJSON > fetch data.json: 200',
      'setup > XMLHttpRequest absent.txt: 404',
      'loadTwo > fetch lines.txt?1: 200',
      'loadTwo > fetch lines.txt?2: 200',
    ]);
  });

  test.each(['global', 'instance'])(
    'in %s mode any function that gives a promise, or takes a callback, is a load',
    async (mode) => {
      const calls =
        "p.grab('lines.txt').then(() => {}); p.ready().then(() => {}); p.twice(2); p.loadLater('x', () => {}); p.loadBroken('y', () => {}, () => {});";
      const report = await record(
        sketchPage(build, {
          'p5.odd.js': `const gate = new Promise((done) => setTimeout(done, 300));
          Object.assign(p5.prototype, {
            grab: (url) => fetch(url), ready() { return gate; }, twice(n) { return 2 * n; },
            loadLater(path, done) { requestAnimationFrame(done); },
            loadBroken(path, done, failed) { setTimeout(() => failed(new Error('Broken')), 20); },
          });`,
          'sketch.js':
            mode === 'global'
              ? `function setup() { ${calls.replaceAll('p.', '')} }${DRAW}`
              : `new p5((p) => { p.setup = () => { ${calls} }; p.draw = () => {}; });`,
        }),
      );
      expect(outline(report, 'load')).toEqual([
        'setup > grab lines.txt [p5.odd]: fulfilled',
        'setup > ready [p5.odd]: fulfilled',
        'setup > loadLater x [p5.odd]: fulfilled',
        'setup > loadBroken y [p5.odd]: rejected',
      ]);
      expect(report.spans.find(({ name }) => name === 'loadBroken')).toMatchObject({
        reason: 'Error: Broken',
        thrownAt: expect.stringContaining('p5.odd.js:5'),
        source: expect.stringContaining('sketch.js:1'),
      });
    },
  );
});

test('the critical path goes through what was waited for, and its shares add up', async () => {
  const build = '2.4.0 minified';
  const report = await record(
    sketchPage(build, {
      'p5.quick.js': addonFor(build, { presetup: 'await null;' }),
      'p5.slow.js': addonFor(build, { presetup: 'await new Promise((done) => setTimeout(done, 100));' }),
      'sketch.js': `async function setup() {
        loadImage('pixel.png?gate=shut', () => {});
        await Promise.all([loadJSON('data.json?gate=last'), loadStrings('lines.txt').then(() => { fetch('open?name=last'); })]);
      }${DRAW}`,
    }),
    drawn,
  );
  expect(onPath(report, 'load')).toEqual(['data.json?gate=last']);
  expect(onPath(report, 'hook')).toEqual(expect.arrayContaining(['p5.slow']));
  expect(onPath(report, 'hook')).not.toContain('p5.quick');
  const [{ startUp, firstFrame }] = report.sketches;
  expect(Object.values(startUp.shares).reduce((sum, time) => sum + time)).toBeCloseTo(firstFrame, 0);
});

test('a preload that an addon brings back to 2.x is a stage, and its loads are on the critical path', async () => {
  const build = '2.4.0';
  const report = await record(
    sketchPage(build, {
      'p5.back.js': addonFor(build, {
        presetup: 'window.loads = []; window.preload(); await Promise.all(loads);',
      }),
      'sketch.js': "function preload() { loads.push(loadJSON('data.json?delay=300')); }" + DRAW,
    }),
  );
  expect(outline(report, 'stage', 'load')).toEqual(
    expect.arrayContaining(['presetup > preload: fulfilled', 'preload > loadJSON data.json: fulfilled']),
  );
  expect(onPath(report, 'load')).toEqual(['data.json?delay=300']);
});
