// `check --repair` and `--fix`, on real builds of p5.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { createTar } from 'nanotar';
import { expect, onTestFinished, test } from 'vitest';
import { listenOnLoopback } from '../cli/loopback-server.ts';
import { fromRoot } from '../scripts/paths.mjs';
import { folderWith, LOCAL_P5, reports, run, sketchFolder } from './support/command.ts';
import { EMPTY_SKETCH } from './support/pages.ts';
import { html } from './support/site.ts';

const P5_2X = readFileSync(fromRoot('node_modules/p5/lib/p5.min.js'));
const PRELOADS = `let rows;
function preload() {
\t// les données
\trows = loadStrings('lines.txt');
}
function setup() {
\tcreateCanvas(40, 40);
\tconsole.log('= ' + rows[1] + ' ' + forces.length);
}
function draw() {}
`;
const CURVES = 'function setup() { createCanvas(40, 40); }\nfunction draw() { curveTightness(1); }';

const repairOf = async (args, options) => reports(await run(['check', ...args, '--json'], options))[0].repair;

/** It names no encoding, and lists what it was asked for. */
async function serve(files) {
  const requests = [];
  const server = await listenOnLoopback(({ method, url, headers }, response) => {
    requests.push(`${headers.upgrade ?? method} ${url}`);
    if (url === '/moved') return response.writeHead(302, { location: '/art/' }).end();
    const type = url.endsWith('/') ? 'text/html' : 'text/javascript';
    response.writeHead(url in files ? 200 : 404, { 'content-type': type }).end(files[url]);
  });
  onTestFinished(server.close);
  return { ...server, requests };
}

test('--repair shows two edits and writes nothing; --fix writes them, each in the encoding of its file', async () => {
  const page = (...addons) =>
    Buffer.from(
      `<title>Caf\xe9</title>\r\n<script src="p5.min.js" charset="utf-8"></script>\r\n${[...addons, 'js/sketch.js'].map((src) => `  <script src="${src}"></script>\r\n`).join('')}`,
      'latin1',
    );
  const sketch = `\ufeff${PRELOADS.replaceAll('\n', '\r\n')}`;
  const addon = (body) => `p5.registerAddon((p5, fn, on) => { on.presetup = () => { ${body} }; });`;
  const cwd = folderWith({
    'index.html': page('p5.wind.js', 'p5.physics.js'),
    'p5.min.js': P5_2X,
    'p5.wind.js': addon('window.forces?.push(1);'),
    'p5.physics.js': addon('window.forces = [];'),
    'js/sketch.js': sketch,
    'lines.txt': 'one\ntwo',
  });
  const read = (name) => readFileSync(path.join(cwd, name));
  const env = { ...process.env, NO_COLOR: '', FORCE_COLOR: '1' };

  const shown = await run(['check', '.', '--repair'], { cwd, env });
  expect(shown.code).toBe(1);
  expect(shown.stdout).toMatch(/verified.*\n {2}1\. .*\n {2}2\. /);
  expect(shown.stdout).toContain('\x1b[31m-function setup() {');
  expect(shown.stdout).toContain('\x1b[32m+async function setup() {');
  expect([read('js/sketch.js').toString(), readdirSync(cwd).length]).toEqual([sketch, 6]);

  const fixed = await run(['check', '.', '--fix', '--json'], { cwd });
  const { written } = reports(fixed)[0].repair;
  expect([fixed.code, written.map((file) => file.path)]).toEqual([0, ['index.html', 'js/sketch.js']]);
  expect(read('index.html')).toEqual(page('p5.physics.js', 'p5.wind.js'));
  expect(read('js/sketch.js').toString()).toMatch(/^\ufefflet rows;\r\n[^]*\t\/\/ les données\r\n/);
  expect(read('js/sketch.js').toString()).not.toMatch(/[^\r]\n|^ /m);
  expect(readFileSync(written[1].backup, 'utf8')).toBe(sketch);

  const [after] = reports(await run(['check', '.', '--repair', '--json'], { cwd }));
  expect(after.repair).toMatchObject({ state: 'not-needed', files: [], runs: 0 });
  expect(after.console.map(({ text }) => text)).toContain('= two 1');
}, 240_000);

test("another p5 comes from the registry in the project's .npmrc, and not from the page's CDN", async () => {
  const manifest = { name: 'p5', version: '1.11.13' };
  const archive = createTar([
    { name: 'package/package.json', data: JSON.stringify(manifest) },
    { name: 'package/lib/p5.min.js', data: LOCAL_P5 },
  ]);
  const packages = { '/p5.tgz': gzipSync(archive) };
  const registry = await serve(packages);
  const dist = { tarball: `${registry.origin}/p5.tgz` };
  packages['/p5'] = JSON.stringify({ name: 'p5', versions: { '1.11.13': { ...manifest, dist } } });
  const cdn = await serve({ '/npm/p5@2.4.0/lib/p5.min.js': P5_2X });
  const page = (version) => html(`${cdn.origin}/npm/p5@${version}/lib/p5.min.js`, 'sketch.js');
  const cwd = folderWith({
    '.npmrc': `registry=${registry.origin}/`,
    'package.json': '{}',
    'index.html': page('2.4.0').replace('<body>', '<meta charset="utf-8">'),
    'sketch.js': CURVES,
  });
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_|proxy/i.test(name))),
    npm_config_cache: path.join(cwd, 'npm'),
    P5_INSPECTOR_CACHE: path.join(cwd, 'cache'),
  };

  expect(await repairOf(['.', '--repair'], { cwd, env })).toMatchObject({
    state: 'verified',
    files: [{ path: 'index.html', text: page('1.11.13').replace('<body>', '<meta charset="utf-8">') }],
  });
  expect(registry.requests).toContain('GET /p5.tgz');
  expect(cdn.requests.filter((request) => request.includes('1.11.13'))).toEqual([]);
});

test("a rerun has the server's headers, sends only GET and HEAD, and is not held up by a dialog", async () => {
  const site = await serve({
    '/art/': html('../p5.min.js', 'sketch.js'),
    '/p5.min.js': P5_2X,
    // The first run never gets as far as setup.
    '/art/sketch.js': `function setup() {
        createCanvas(40, 40);
        fetch('/score', { method: 'POST' });
        navigator.sendBeacon('/beacon');
        new WebSocket('ws://' + location.host + '/socket');
        const part = () => { navigator.sendBeacon('/parting'); fetch('/parting', { method: 'PUT', keepalive: true }); };
        for (const name of ['pagehide', 'unload']) addEventListener(name, part);
        document.addEventListener('visibilitychange', part);
        alert('Hello');
        saveCanvas();
        fetch('/seen');
      }
      function draw() {}`,
    '/seen': '',
  });
  const repair = await repairOf([`${site.origin}/moved`, '--repair'], { findsBrowser: true });
  expect(repair).toMatchObject({
    state: 'verified',
    files: [{ path: 'index.html', text: expect.stringContaining('<meta charset="utf-8">') }],
    notes: [expect.stringMatching(/POST to \S+\/score/)],
  });
  expect(site.requests).toContain('GET /seen');
  expect(site.requests.filter((request) => !/^(GET|HEAD) /.test(request))).toEqual([]);
});

test('--fix leaves a sketch that it cannot repair as it is, and says so', async () => {
  const sketch = `function preload() { loadImage('absent.png'); }\n${EMPTY_SKETCH}`;
  const folder = sketchFolder({ 'sketch.js': sketch });
  expect(await run(['check', folder, '--fix'], { env: { ...process.env, NO_COLOR: '1' } })).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/\nRepair\n {2}none: /),
  });
  expect([readFileSync(path.join(folder, 'sketch.js'), 'utf8'), readdirSync(folder).length]).toEqual([
    sketch,
    3,
  ]);
});

test.each([
  [['http://127.0.0.1:1/', '--fix'], '--fix writes to a folder'],
  [[fromRoot('trace/fixtures/format-1.json'), '--repair'], '--repair needs a page to run'],
  [['.', '--repair', '--p5', '2.4.0'], 'cannot be used with --p5'],
])('check %j is refused', async (args, message) => {
  expect(await run(['check', ...args], { cwd: sketchFolder({}) })).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a rerun still reaches a second server on this machine', async () => {
  const libraries = await serve({ '/p5.min.js': LOCAL_P5 });
  const site = await serve({
    '/': html(`${libraries.origin}/p5.min.js`, 'sketch.js'),
    '/sketch.js': 'function Setup() {}',
  });
  expect(await repairOf([`${site.origin}/`, '--repair'])).toMatchObject({
    state: 'verified',
    files: [{ path: 'sketch.js', text: 'function setup() {}' }],
  });
});
