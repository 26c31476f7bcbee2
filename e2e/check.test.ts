import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { listenOnLoopback } from '../cli/loopback-server.ts';
import { fromRoot } from '../scripts/paths.mjs';
import { folderWith, LOCAL_P5, run, sketchFolder } from './support/command.ts';
import { drawHookAddon, editorPage, EMPTY_SKETCH } from './support/pages.ts';
import { html, serveSite, sketchPage } from './support/site.ts';

async function checkSite(files, ...flags) {
  const site = await serveSite(files);
  onTestFinished(site.close);
  const { code, stdout } = await run(['check', site.url, '--json', ...flags]);
  return { code, report: JSON.parse(stdout) };
}

test('a folder gets a readable report, with the text of the page made harmless', async () => {
  const folder = sketchFolder({
    'p5.é #1.js': `${drawHookAddon('1')}\np5.prototype['red\\x1b[31m'] = 1;`,
    'sketch.js': `function preload() { loadStrings('p5.%C3%A9%20%231.js'); }\n${EMPTY_SKETCH}`,
  });
  const { code, stdout, stderr } = await run(['check', folder], { findsBrowser: true });
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(/1\.11\.13 +1 sketch +first frame at/);
  expect(stdout).toMatch(/p5\.é #1 +p5\.é #1\.js:2 +hooks pre; adds red\\u001b\[31m/);
  expect(stdout).toMatch(/done +preload\n.* done {5}loadStrings/);
  expect(stdout).toMatch(/ms {2}pre: p5\.é #1\n/);
  expect(stdout.endsWith('0 errors, 0 warnings.\n')).toBe(true);
});

test.each([
  ['a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['the Western code page', (text) => Buffer.from(text, 'latin1')],
])('files that a Windows editor saved with %s and CRLF run as they would', async (_, encode) => {
  const sketch = "let café;\r\nfunction preload() { café = loadStrings('été.txt'); }\r\nfunction draw() {}";
  const folder = folderWith({
    'index.html': encode(html('p5.js', 'mon dessin animé.js').replaceAll('\n', '\r\n')),
    'p5.js': LOCAL_P5,
    'mon dessin animé.js': encode(sketch),
    'été.txt': 'sun',
  });
  const { findings, spans } = JSON.parse((await run(['check', folder, '--json'])).stdout);
  expect(findings).toEqual([]);
  expect(spans.find(({ kind }) => kind === 'load')).toMatchObject({
    detail: 'été.txt',
    state: 'fulfilled',
    source: expect.stringMatching(/\.js:2:/),
  });
});

test('a page may use libraries from a folder above it', async () => {
  const cwd = folderWith({ 'libraries/p5.js': LOCAL_P5, 'week 1/page.html': html('../libraries/p5.js') });
  const { stdout } = await run(['check', 'week 1/page.html', '--json', '--duration', '0'], { cwd });
  expect(JSON.parse(stdout).runtimes).toEqual([{ version: '1.11.13', sketches: 0 }]);
});

test('without a duration it waits for a slow start-up, and then for some frames', async () => {
  const sketch = `async function setup() { await new Promise((done) => setTimeout(done, 3500)); console.log('ready'); }\nfunction draw() {}`;
  const { code, report } = await checkSite(sketchPage('2.4.0 minified', { 'sketch.js': sketch }));
  expect(code).toBe(0);
  expect(report.sketches[0].frames).toBeGreaterThan(0);
  expect(report.console).toContainEqual({ level: 'log', text: 'ready' });
});

test('a missing file is an error in the console, and the icon that the browser asks for is not', async () => {
  const folder = folderWith({
    'index.html': '<!doctype html><script src="p5.js"></script><img src="absent.png">',
    'p5.js': LOCAL_P5,
  });
  const { stdout } = await run(['check', folder, '--json', '--duration', '1.5'], { findsBrowser: true });
  expect(JSON.parse(stdout).console).toEqual([{ level: 'error', text: expect.stringContaining('404') }]);
});

test('a page without p5 is an error', async () => {
  const { code, report } = await checkSite({ 'index.html': html() }, '--duration', '0.2');
  expect(code).toBe(1);
  expect(report).toMatchObject({
    version: 1,
    runtimes: [],
    findings: [{ code: 'no-p5', severity: 'error' }],
  });
});

test('only the last Play of the editor is reported', async () => {
  const page = editorPage('1.11.13 minified');
  const sketch = `${EMPTY_SKETCH}\nonload = () => top.postMessage('played', '*');`;
  page['index.html'] += `<script>
    play({ 'p5.old.js': 'p5.prototype.old = 1', 'sketch.js': ${JSON.stringify(sketch)} });
    addEventListener('message', () => play({ 'p5.new.js': 'p5.prototype.fresh = 1' }), { once: true });
  </script>`;
  const { report } = await checkSite(page);
  expect(report.addons.filter(({ core }) => !core).map(({ name }) => name)).toEqual(['p5.new']);
});

test('a sketch in an endless loop still gets a report that says so', async () => {
  const sketch = 'function draw() { while (frameCount === 20); }';
  const { report } = await checkSite(
    sketchPage('1.11.13 minified', { 'sketch.js': sketch }),
    '--duration',
    '2',
  );
  expect(report.runtimes).toEqual([{ version: '1.11.13', sketches: 1 }]);
  expect(report.notes).toEqual([expect.stringContaining('stopped responding')]);
});

test('a saved trace gives the same report, without the keys in its URLs', async () => {
  const folder = sketchFolder({
    'p5.a.js': drawHookAddon('1'),
    'sketch.js': `function preload() { loadStrings('p5.a.js?key=SECRET'); }\n${EMPTY_SKETCH}`,
  });
  const file = path.join(folder, 'run.json');
  const live = await run(['check', folder, '--json', '--save', file]);
  const saved = await run(['check', file, '--json']);
  expect(live.stdout).toContain('p5.a.js?key=***');
  expect(readFileSync(file, 'utf8')).not.toContain('SECRET');
  expect(JSON.parse(saved.stdout)).toEqual({
    ...JSON.parse(live.stdout.replaceAll('***', '')),
    page: file,
    noSandbox: undefined,
  });
});

describe('what cannot be checked gets one line and exit code 2', () => {
  async function expectRefusal(args, message, options) {
    const { code, stdout, stderr } = await run(args, options);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(message)]);
  }

  test.each([
    [['check', 'absent.html'], 'There is no file or folder at absent.html.'],
    [['check', 'localhost:3000'], 'write http://localhost:3000'],
    [['check', 'docs'], 'There is no index.html in docs.'],
    [['check', 'eslint.config.js'], 'is a script'],
    [['check', 'package.json'], 'not a p5-addon-inspector trace'],
    [['check', 'ftp://127.0.0.1/'], 'use an http or https address'],
    [['check', '.', '--duration', 'soon'], 'Give a number of seconds'],
    [['check', 'playground/examples/stuck', '--browser', 'absent'], '--browser names absent'],
    [['check'], 'missing required argument'],
    [['view', 'absent'], 'There is no file or folder at absent.'],
    [['view', '--port', '70000'], 'Give a number from 0 to 65535'],
  ])('%j', (args, message) => expectRefusal(args, message, { cwd: fromRoot() }));

  test('a server that answers 404, a port that is taken, and then one where nothing listens', async () => {
    const server = await listenOnLoopback((_, response) => response.writeHead(404).end('gone'));
    await expectRefusal(['check', server.origin], 'the server answered 404');
    await expectRefusal(['view', '--port', new URL(server.origin).port], 'it is in use');
    server.close();
    await expectRefusal(['check', server.origin, '--json'], 'nothing is listening there');
  });
});
