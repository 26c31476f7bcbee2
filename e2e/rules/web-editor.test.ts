// In the web editor, the user sees only their own names, lines and text.
import { expect, test } from 'vitest';
import { useRecordings } from '../replay/use-recordings.ts';
import { ABOUT, NOT_THE_USERS, project } from '../support/editor/projects.ts';
import { drawHookAddon } from '../support/pages.ts';
import { found, outline, userAddons, verdicts } from '../support/reports.ts';
import { ASSETS } from '../support/site.ts';

const { record, only, expectHealthy } = useRecordings(import.meta.url);
const [V1, V2] = ['1.11.13 minified', '2.4.0 minified'];
const PIXEL = ASSETS['pixel.png'];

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
