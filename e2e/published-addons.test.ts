// Each published addon with a free licence, alone and in real use, on each major version.
import { expect, test } from 'vitest';
import { published, publishedScript } from './support/published.ts';
import { useRecorder } from './support/recording.ts';
import { drawnFor, found, userAddons, verdicts } from './support/reports.ts';
import { html, sketchPage } from './support/site.ts';

const { record, only } = useRecorder();
const [V1, V2] = ['1.11.13 minified', '2.4.0 minified'];

const sketch = ({ before = '', renderer = 'P2D', setup = '', draw = '' }) =>
  `${before}\n${setup.includes('await') ? 'async ' : ''}function setup() { createCanvas(40, 40, ${renderer}); ${setup} }\nfunction draw() { ${draw} }`;
const SOUND_1X = {
  before: "function preload() { tune = loadSound('silence.wav'); }",
  setup: 'tune.duration();',
};
const BRUSH = {
  renderer: 'WEBGL',
  draw: "if (frameCount < 3) { brush.set('HB', '#000', 1); brush.line(0, 0, 9, 9); }",
};
const SVG = { renderer: 'SVG', draw: 'clear(); circle(9, 9, 9);' };
const LOOP = { setup: 'createLoop({ duration: 3 });', draw: 'animLoop.progress;' };
const onBoth = (address, use) => [V1, V2].map((build) => [address, build, use]);
const pageWith = async (address, build, use) =>
  sketchPage(build, { ...(await publishedScript(address)), 'sketch.js': sketch(use) });

test.each([
  ['p5.sound@0.4.1/dist/p5.sound.min.js', V1, SOUND_1X],
  ['p5.sound@0.4.1/dist/p5.sound.min.js', V2, { setup: "(await loadSound('silence.wav')).duration();" }],
  ['p5@1.11.13/lib/addons/p5.sound.min.js', V1, SOUND_1X],
  ...onBoth('p5.capture@1.6.0/dist/p5.capture.umd.js', {}),
  ['p5.brush@1.1.4/dist/p5.brush.js', V1, BRUSH],
  ['p5.brush@2.2.2/dist/p5.brush.js', V2, BRUSH],
  ...onBoth('ml5@1.4.0/dist/ml5.min.js', {
    setup: "ml5.setBackend('cpu'); ml5.neuralNetwork({ task: 'regression' });",
  }),
  ['p5.js-svg@1.6.0/dist/p5.svg.js', V1, SVG],
  ['p5.createloop@0.2.8/dist/p5.createloop.js', '1.4.2', LOOP],
  ...onBoth('p5.grain@0.8.0/dist/p5.grain.min.js', {
    setup: 'p5grain.setup();',
    draw: 'applyMonochromaticGrain(20);',
  }),
  ...onBoth('p5.fillgradient@0.2.0/dist/p5.fillGradient.min.js', {
    draw: "fillGradient('linear', { from: [0, 0], to: [9, 9], steps: ['red', 'blue'] });",
  }),
  ...onBoth('p5.flex@0.2.0/src/p5.flex.min.js', { setup: 'flex();' }),
])('%s works on p5 %s, and gets no error or warning', async (address, build, use) => {
  const report = await record(
    await pageWith(address, build, use),
    (report) => drawnFor(900)(report) && report.sketches[0].frames > 12,
  );
  expect(verdicts(report)).toEqual([]);
});

test.each([
  ['p5@1.11.13/lib/addons/p5.sound.min.js', V2, {}, 'registerMethod', 'p5 1.x'],
  ['p5.brush@1.1.4/dist/p5.brush.js', V2, BRUSH, 'registerMethod', 'p5 1.x'],
  ['p5.brush@2.2.2/dist/p5.brush.js', V1, BRUSH, 'registerAddon', 'p5 2.x'],
  ['p5.createloop@0.2.8/dist/p5.createloop.js', V2, {}, 'registerMethod', 'p5 1.x'],
])('%s cannot work on p5 %s, and that is the one finding', async (address, build, use, api, releases) => {
  const hasRun = (report) =>
    found('wrong-p5-version')(report) && report.spans.some(({ name, end }) => name === 'draw' && end);
  const { message, fix } = await only(await pageWith(address, build, use), 'error wrong-p5-version', hasRun);
  expect([message, fix]).toEqual([
    expect.stringContaining(`It uses ${api},`),
    expect.stringContaining(`Use ${releases},`),
  ]);
});

test('p5.js-svg on 2.x is named as the addon whose renderer is not there', async () => {
  const page = await pageWith('p5.js-svg@1.6.0/dist/p5.svg.js', V2, SVG);
  const { addons, fix } = await only(page, 'error unknown-renderer', ({ findings }) =>
    findings[0]?.message.includes('Then'),
  );
  expect([addons, fix]).toEqual([['p5.svg'], expect.stringContaining('Use p5 1.x')]);
});

test('the two libraries named p5.sound collide, and are not taken for copies', async () => {
  const files = sketchPage(V1, {
    'old/p5.sound.js': await published('p5@1.11.13/lib/addons/p5.sound.min.js'),
    'new/p5.sound.js': await published('p5.sound@0.4.1/dist/p5.sound.min.js'),
    'sketch.js': sketch({}),
  });
  const report = await record(files, found('member-collision'));
  expect(verdicts(report)).toEqual(['warning member-collision']);
  expect(report.findings[0].message).toMatch(
    /^p5.sound \(old\/p5.sound.js\) and p5.sound \(new\/p5.sound.js\) both define loadSound/,
  );
  // It tests for the 1.x counter before it uses it.
  expect(userAddons(report)[1].footprint.needs).toMatchObject({ apis: [] });
});

test('q5 gets a notice, and its scripts are still timed', async () => {
  const files = {
    'index.html': html('q5.js', 'sketch.js'),
    'q5.js': await published('q5@3.9.4/q5.min.js'),
    'sketch.js': sketch({}),
  };
  const report = await record(files, ({ spans }) => spans[1]?.state === 'fulfilled');
  expect(verdicts(report)).toEqual(['info stand-in']);
  expect(report.findings[0].message).toContain('runs Q5 3.9 in place of');
});
