// In the web editor, the user sees only their own names, lines and text.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../scripts/paths.mjs';
import { reports, run } from './support/command.ts';
import { ABOUT, NOT_THE_USERS, project } from './support/editor/projects.ts';
import { useRecorder } from './support/recording.ts';
import { found, userAddons, verdicts } from './support/reports.ts';
import { ASSETS, serveSite } from './support/site.ts';

const { record, start } = useRecorder();
const V2 = '2.4.0 minified';
const PIXEL = ASSETS['pixel.png'];

test('on 2.x, accessible output is blamed on the setting, and the advice for it works', async () => {
  const sketch = (more) =>
    `function setup() { createCanvas(9, 9); ${more} }\nfunction draw() { circle(1, 1, 1); }`;
  const report = await record(project(V2, sketch(''), { textOutput: true }), found('editor-setting'));
  expect([verdicts(report), userAddons(report)]).toEqual([['info editor-setting'], []]);

  const { page } = await start(project(V2, sketch('textOutput();')));
  await expect.poll(() => page.frames().at(-1).textContent('body')).toContain('circle');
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
