// In the web editor, the user sees only their own names, lines and text.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../scripts/paths.mjs';
import { reports, run } from './support/command.ts';
import { editorPage, editorTemplate } from './support/editor/editor-site.ts';
import { drawHookAddon } from './support/pages.ts';
import { found, outline, useRecorder, userAddons, verdicts } from './support/recording.ts';
import { ASSETS, serveSite } from './support/site.ts';

const { record, only, expectHealthy, start } = useRecorder();
const [V1, V2] = ['1.11.13 minified', '2.4.0 minified'];
const NOT_THE_USERS = /blob:|uploads\/|previewScripts|[\da-f]{8}-[\da-f]{4}-/;
const PIXEL = ASSETS['pixel.png'];
const ABOUT = '// Week 4\n\n/*\n  notes\n*/\n';

const project = (build, sketch, { head, body, texts, ...more } = {}) =>
  editorPage(build, {
    texts: { 'index.html': editorTemplate(build, head, body), 'sketch.js': sketch, ...texts },
    ...more,
  });
const shown = (report) => JSON.stringify({ ...report, model: undefined });

test('a healthy project has its own names, and nothing of the editor', async () => {
  const report = await expectHealthy(
    project(
      V1,
      "function preload() { loadImage('./art/tile.png'); loadJSON('data.json'); }\nfunction draw() { for (let i = 0; i < 2; i++); }",
      {
        head: ['lib/p5.atlas.js'],
        texts: { 'data.json': '{}' },
        uploads: { 'art/tile.png': PIXEL, 'lib/p5.atlas.js': drawHookAddon(V1) },
        textOutput: true,
      },
    ),
  );
  expect(userAddons(report).map(({ name }) => name)).toEqual(['p5.atlas']);
  expect(outline(report, 'script', 'load')).toEqual([
    'p5.min.js: fulfilled',
    'p5.atlas.js: fulfilled',
    'sketch.js: fulfilled',
    'preload > loadImage ./art/tile.png: fulfilled',
    'preload > loadJSON data.json: fulfilled',
  ]);
  expect(shown(report)).not.toMatch(NOT_THE_USERS);
});

test.each([false, true])('a file with a loop keeps its lines (guards in place: %s)', async (keepsLines) => {
  const sketch = `${ABOUT}function setup() {\n  for (let i = 0; i < 2; i++) {\n    // each\n    if (i) nothingHere(i);\n  }\n}`;
  const report = await record(project(V1, sketch, { keepsLines }), found('stage-error'));
  expect(report.findings[0].message).toContain('sketch.js:9');
  // The editor asks for the files of a stack again.
  expect(outline(report, 'request', 'load')).toEqual([]);
  expect(shown(report)).not.toMatch(NOT_THE_USERS);
});

test('an inline script keeps its lines, and its code to paste has the names of the files', async () => {
  const inline = `<script>\n${ABOUT}let data;\nfunction preload() {\n  for (let i = 0; i < 1; i++) data = loadJSON('data.json');\n}\nfunction setup() {\n  print(data.size);\n}\n</script>`;
  const report = await record(
    project(V2, '', { body: [inline], texts: { 'data.json': '{}' } }),
    ({ findings }) => findings[0]?.snippet && /index.html/.test(findings[0].message),
  );
  expect(verdicts(report)).toEqual(['error preload-ignored']);
  expect(report.findings[0].message).toContain('index.html:19');
  expect(report.findings[0].snippet).toContain("loadJSON('data.json')");
  expect(shown(report)).not.toMatch(NOT_THE_USERS);
});

test('on 2.x, accessible output is blamed on the setting, and the advice for it works', async () => {
  const sketch = (more) =>
    `function setup() { createCanvas(9, 9); ${more} }\nfunction draw() { circle(1, 1, 1); }`;
  const report = await record(project(V2, sketch(''), { textOutput: true }), found('editor-setting'));
  expect([verdicts(report), userAddons(report)]).toEqual([['info editor-setting'], []]);

  const { page } = await start(project(V2, sketch('textOutput();')));
  await expect.poll(() => page.frames().at(-1).textContent('body')).toContain('circle');
});

test.each([
  ['a tag in the head', { head: ['Helpers.js'] }, '', 'warning script-failed', '<script src="helpers.js">'],
  ['a tag in the body', { body: ['skecth.js'] }, '', 'error script-failed', '<script src="sketch.js">'],
  ['an asset', {}, "function preload() { loadImage('tiel.png'); }", 'error load-failed', "'art/tile.png'"],
  [
    'a file without a tag',
    {},
    'function setup() { new Ball(); }',
    'error stage-error',
    '<script src="helpers.js">',
  ],
  ['a sketch without a tag', { body: [] }, '', 'error no-sketch', '<script src="sketch.js">'],
])('for %s, the file that was meant is named', async (_, tags, code, verdict, snippet) => {
  const files = project(V1, `${code}\nfunction draw() {}`, {
    ...tags,
    texts: { 'helpers.js': 'class Ball {}' },
    uploads: { 'art/tile.png': PIXEL },
  });
  const isReady = (report) => verdicts(report).join() === verdict && report.findings[0].snippet;
  const finding = await only(files, verdict, isReady);
  expect(finding.snippet).toContain(snippet);
  expect(finding.fix).not.toContain('ad blocker');
});

test('a name that the code puts together is not found in a sketch that is not saved', async () => {
  const sketch = "function preload() { loadImage('tile' + '.png'); }\nfunction draw() {}";
  const finding = await only(project(V1, sketch, { uploads: { 'tile.png': PIXEL } }), 'error load-failed');
  expect(finding.fix).toBe("Save the sketch, or write 'tile.png' out in full.");
});

test('a loop that waits is cut short by the editor, unless it is told not to', async () => {
  const sketch = `${ABOUT}const stills = [];
async function setup() {
  for (let i = 0; i < 3; i++) stills.push(await new Promise((done) => setTimeout(done, 150, [i])));
}
function draw() { stills[2].length; }`;
  const report = await record(project(V2, sketch), ({ model }) => model.throws.length);
  expect(verdicts(report)).toEqual(['error loop-cut']);
  expect(report.findings[0].message).toContain('the loop at sketch.js:8');
  await expectHealthy(project(V2, `// noprotect\n${sketch}`));
});

test('p5.load.js tells the kind of a file that has become a blob', async () => {
  const sketch = `async function setup() {
    const [words, table, poem] = await load('words.json', 'rows.csv', 'poem.txt');
    console.log(words.first, table.getRowCount(), poem[1]);
  }`;
  const { page } = await start(
    project(V2, sketch, {
      head: ['p5.load.js'],
      texts: {
        'p5.load.js': readFileSync(fromRoot('dist/addons/p5.load.js'), 'utf8'),
        'words.json': '{ "first": "moon" }',
        'rows.csv': 'a,b\nc,d',
        'poem.txt': 'one\ntwo',
      },
    }),
  );
  await expect.poll(() => page.evaluate('window.printed')).toContain('moon 2 two');
});

test('check --repair mends two faults, in the files as the user wrote them', async () => {
  const sketch = `${ABOUT}let tile, data;\nfunction preload() {\n  tile = loadImage('Tile.png');\n  data = loadJSON('data.json');\n}\nfunction draw() {\n  for (let i = 0; i < data.size; i++) image(tile, i, 0);\n}\n`;
  const site = await serveSite(
    project(V2, sketch, { texts: { 'data.json': '{ "size": 2 }' }, uploads: { 'tile.png': PIXEL } }),
  );
  onTestFinished(site.close);
  const [report] = reports(await run(['check', site.url, '--repair', '--json']));
  expect(report.repair).toMatchObject({ state: 'verified', files: [{ path: 'sketch.js' }] });
  for (const kept of [ABOUT, "loadImage('tile.png')", "loadJSON('data.json')"]) {
    expect(report.repair.files[0].text).toContain(kept);
  }
  expect(JSON.stringify(report)).not.toMatch(NOT_THE_USERS);
});
