// The flags that an addon's author uses in CI.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { createTar } from 'nanotar';
import { expect, onTestFinished, test } from 'vitest';
import { listenOnLoopback } from '../cli/loopback-server.ts';
import { fromRoot } from '../scripts/paths.mjs';
import { folderWith, LOCAL_P5, reports, run } from './support/command.ts';
import { EMPTY_SKETCH } from './support/pages.ts';
import { html, serveSite } from './support/site.ts';

const P5_2X = fromRoot('node_modules/p5/lib/p5.min.js');
const QUICK = ['--duration', '0.7'];
const codes = (findings) => findings.map(({ code }) => code);

const project = () =>
  folderWith({
    'p5.min.js': LOCAL_P5,
    'sketch.js': `console.log(localStorage.seen ?? 'first visit'); localStorage.seen = 'seen before';\n${EMPTY_SKETCH}`,
    'p5.fine.js': 'p5.prototype.fine = () => {};',
    'p5.old.js': "p5.prototype.registerMethod('pre', () => {});",
    'p5.fade.js': "p5.prototype.registerMethod('predraw', () => {});",
    ...Object.fromEntries(
      ['fine', 'old', 'fade'].map((name) => [
        `${name}.html`,
        html('p5.min.js', `p5.${name}.js`, 'sketch.js'),
      ]),
    ),
    'bare.html': html(),
  });

/** An npm registry with one release of p5. */
async function serveRegistry() {
  const data = readFileSync(P5_2X);
  const manifest = { name: 'p5', version: '2.4.0' };
  const files = { 'package.json': JSON.stringify(manifest), 'lib/p5.js': data, 'lib/p5.min.js': data };
  const archive = gzipSync(
    createTar(Object.entries(files).map(([name, data]) => ({ name: `package/${name}`, data }))),
  );
  const server = await listenOnLoopback(({ url }, response) => {
    const versions = { '2.4.0': { ...manifest, dist: { tarball: `${server.origin}/p5.tgz` } } };
    response.end(
      url === '/p5.tgz'
        ? archive
        : JSON.stringify({ name: 'p5', 'dist-tags': { latest: '2.4.0' }, versions }),
    );
  });
  onTestFinished(server.close);
  return server;
}

test('several pages give one report a line, share nothing, and go on past one that cannot be opened', async () => {
  const site = await serveSite({
    'a.html': html('p5.js', 'sketch.js'),
    'b.html': html('p5.js', 'sketch.js'),
    'p5.js': LOCAL_P5,
    'sketch.js': readFileSync(path.join(project(), 'sketch.js'), 'utf8'),
  });
  onTestFinished(site.close);
  const [a, absent, b] = ['a', 'absent', 'b'].map((name) => `${site.url}${name}.html`);
  const result = await run(['check', a, absent, b, '--json', ...QUICK]);
  expect(reports(result).map(({ page, console }) => [page, console[0].text])).toEqual([
    [a, 'first visit'],
    [b, 'first visit'],
  ]);
  expect(result).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`${absent}: Cannot open`),
  });
});

test('--fail-on and --ignore decide the exit code', async () => {
  const cwd = project();
  await run(['check', 'fade.html', '--save', 'run.json', ...QUICK], { cwd });
  const check = (...flags) => run(['check', 'run.json', '--json', ...flags], { cwd });
  const strict = (...rules) => check('--fail-on', 'warning', ...rules.flatMap((rule) => ['--ignore', rule]));
  const results = await Promise.all([
    check(),
    strict(),
    strict('unknown-hook'),
    strict('slow-hook', 'unknown-hook:fade'),
    strict('unknown-hook:p5.fine'),
  ]);
  expect(results.map(({ code }) => code)).toEqual([0, 1, 0, 0, 1]);
  const [{ findings, ignored }] = reports(results[3]);
  expect([codes(findings), codes(ignored)]).toEqual([[], ['unknown-hook']]);

  const coloured = (env) =>
    run(['check', 'run.json'], { cwd, env: { PATH: process.env.PATH, FORCE_COLOR: '1', ...env } });
  expect((await coloured({})).stdout).toContain('\x1b[33mwarning unknown-hook');
  expect((await coloured({ NO_COLOR: '1' })).stdout).not.toContain('\x1b');
});

test('--p5 makes a table, takes a version from npm, and then from its cache', async () => {
  const [cwd, registry] = [project(), await serveRegistry()];
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_|proxy/i.test(name))),
    npm_config_registry: registry.origin,
    npm_config_cache: path.join(cwd, 'npm'),
    P5_INSPECTOR_CACHE: path.join(cwd, 'cache'),
    NO_COLOR: '1',
  };
  const table = await run(['check', 'fine.html', 'old.html', '--p5', 'p5.min.js,2', ...QUICK], { cwd, env });
  expect(table.stdout.split('Compatibility\n')[1]).toBe(
    [
      '  page       p5 p5.min.js  p5 2',
      '  fine.html  ok            ok',
      '  old.html   ok            error: wrong-p5-version',
      '',
    ].join('\n'),
  );
  expect(table).toMatchObject({ code: 1, stderr: '' });
  expect((await run(['check', 'fine.html', '--p5', '2.9.9'], { cwd, env })).stderr).toBe(
    'Cannot get p5 2.9.9 from npm: there is no such version.\n',
  );

  registry.close();
  const cached = await run(['check', 'fine.html', '--p5', '2.4.0', '--json', ...QUICK], { cwd, env });
  expect(reports(cached)).toMatchObject([{ p5: '2.4.0', runtimes: [{ version: '2.4.0', sketches: 1 }] }]);
});

test("--p5 replaces a CDN's tag that has a hash, and not an addon's", async () => {
  const hash = createHash('sha256').update(LOCAL_P5).digest('base64');
  const site = await serveSite({
    'index.html': html(
      `<script src="{{other}}/npm/p5@1.11.13" integrity="sha256-${hash}" crossorigin></script>`,
      'p5.fine.js',
      'sketch.js',
    ),
    'npm/p5@1.11.13': LOCAL_P5,
    'p5.fine.js': 'p5.prototype.fine = () => {};',
    'sketch.js': EMPTY_SKETCH,
  });
  onTestFinished(site.close);
  const [{ runtimes, addons }] = reports(await run(['check', site.url, '--p5', P5_2X, '--json', ...QUICK]));
  expect([runtimes, addons.at(-1).adds]).toEqual([[{ version: '2.4.0', sketches: 1 }], ['fine']]);
});

test.each([
  [['bare.html', '--p5', 'p5.min.js', '--duration', '0'], 'found no script tag'],
  [['fine.html', '--p5', 'lib/absent.js'], 'There is no file at lib/absent.js'],
  [['fine.html', '--p5', 'github:someone/p5'], '--p5 takes a version'],
  [['fine.html', '--ignore', 'slow-hok'], 'Did you mean slow-hook?'],
  [['fine.html', '--fail-on', 'info'], 'error, warning'],
  [['fine.html', 'old.html', '--save', 'run.json'], '--save takes one recording'],
  [['fine.html', 'absent.html'], 'There is no file or folder at absent.html'],
])('check %j is refused', async (args, message) => {
  expect(await run(['check', ...args], { cwd: project() })).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
