// Real Vite projects on real p5: the development server, and minified builds with each kind of source map.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fromRoot } from '../../scripts/paths.mjs';
import { folderWith, reports, run } from '../support/command.ts';
import { editorPage, editorTemplate } from '../support/editor/editor-site.ts';
import { addonFor, EMPTY_SKETCH } from '../support/pages.ts';
import { pasted } from '../support/paste.ts';
import { useRecorder } from '../support/recording.ts';
import { found, userAddons, verdicts } from '../support/reports.ts';
import { ASSETS } from '../support/site.ts';
import { viteBuild, viteDevServer } from './project.ts';
import { edited, orderedByName, sketch, windAndPhysics } from './projects.ts';

const { record, only, expectHealthy, start } = useRecorder();
const HOSTS = {
  'the development server': viteDevServer,
  'an external map': (api, files) => viteBuild(api, files, true),
  'an inline map': (api, files) => viteBuild(api, files, 'inline'),
  'no map': (api, files) => viteBuild(api, files, false),
};
const { 'the development server': served, 'an external map': mapped, 'no map': unmapped } = HOSTS;
const NOT_THE_USERS = /index-|assets\/|\.vite|script tag|<script/;
const words = ({ message, fix, snippet }) => [message, fix, snippet].join('\n');
const withSnippet = (report) => report.findings[0]?.snippet;

async function forceCount(site) {
  const { page } = await start(site);
  await page.waitForFunction('window.forceCount !== undefined');
  return page.evaluate('window.forceCount');
}

describe('an order conflict', () => {
  const MOVE = 'In main.js, move line 4, which registers wind, below line 5, which registers physics.';
  const IMPORTS = 'Swap the two lines that import them: physics.js has to come above wind.js.';
  const CALLS = 'Swap the two lines that call them: physics has to be called before wind.';

  test.each([
    [2, 'registerAddon', 'an inline map', MOVE],
    [2, 'import 2.x', 'the development server', IMPORTS],
    [1, 'import 1.x', 'an external map', IMPORTS],
    [1, 'install', 'an external map', CALLS],
  ])('on p5 %s.x, by %s, with %s, is told in the files as written', async (api, style, host, fix) => {
    const report = await record(await HOSTS[host](api, windAndPhysics(style)), found('order-conflict'));
    expect(userAddons(report).map(({ name }) => name)).toEqual(['wind', 'physics']);
    expect(verdicts(report)).toEqual(['warning order-conflict']);
    const [finding] = report.findings;
    expect(finding.message).toMatch(/^wind reads "forces" .*\(wind.js:3\) before physics .*\(physics.js:3\)/);
    expect(finding.fix).toBe(fix);
    expect(words(finding)).not.toMatch(NOT_THE_USERS);
  });

  test.each([
    [1, 'import 1.x'],
    [2, 'registerAddon'],
  ])('on p5 %s.x is found with no map, and is gone once the lines are swapped', async (api, style) => {
    const { message, fix } = await only(await unmapped(api, windAndPhysics(style)), 'warning order-conflict');
    expect(message).toMatch(/^bundled addon 1 \(gust\) reads .* bundled addon 2 \(applyForce\) provides/);
    expect(fix).toMatch(/swap the two .* imports\. To see your own names and lines, build with source maps/);
    await expectHealthy(await unmapped(api, windAndPhysics(style, ['physics', 'wind'])));
  });

  test('is found though the map that the bundle names is not there, and the fix says so', async () => {
    const files = Object.entries(await mapped(1, windAndPhysics('import 1.x')));
    const site = Object.fromEntries(files.filter(([name]) => !name.endsWith('.map')));
    expect((await only(site, 'warning order-conflict')).fix).toContain('could not be had from the server');
  });
});

test('a healthy build in several chunks has its addons and no other', async () => {
  const files = {
    ...edited(
      windAndPhysics('import 1.x', ['physics', 'wind']),
      'src/main.js',
      'new p5(',
      "window.p5 = p5;\nawait import('p5.glow');\nnew p5(",
    ),
    'node_modules/p5.glow/package.json': '{ "main": "p5.glow.js" }',
    'node_modules/p5.glow/p5.glow.js': 'p5.prototype.glow = () => {};',
  };
  const groups = [{ name: 'vendor', test: /p5-1/ }];
  const site = await viteBuild(1, files, true, {
    rolldownOptions: { output: { codeSplitting: { groups } } },
  });
  const report = await expectHealthy(site);
  expect(userAddons(report).map(({ name }) => name)).toEqual(['physics', 'wind', 'p5.glow']);
});

describe('a name that p5.order.js cannot know', () => {
  const byName = orderedByName(windAndPhysics('registerAddon'));

  test('is warned of under the development server, where it still works', async () => {
    const files = orderedByName(windAndPhysics('import 1.x'));
    const { message, fix } = await only(await served(1, files), 'warning order-name-lost');
    expect(message).toContain('will silently do nothing in a minified build');
    expect(fix).toContain('physics.js has to come above wind.js');
  });

  test('is the first thing told of a minified build, and declared names cure it', async () => {
    const report = await record(await unmapped(2, byName), found('order-conflict'));
    expect(verdicts(report)).toEqual(['warning order-name-lost', 'warning order-conflict']);
    expect(report.findings[0].fix).toContain("p5.registerAddon(physics, { name: 'physics' })");
    expect(userAddons(report)).toHaveLength(2);

    const named = edited(
      byName,
      'src/main.js',
      /registerAddon\((\w+)\)/g,
      "registerAddon($1, { name: '$1' })",
    );
    const cured = await unmapped(2, named);
    await expectHealthy(cured);
    expect(await forceCount(cured)).toBe(1);
  });

  test("is as lost in an addon's after", async () => {
    const declared = edited(byName, 'src/main.js', '(wind)', "(wind, { name: 'wind', after: 'physics' })");
    const site = await mapped(2, edited(declared, 'src/main.js', /p5\.orderAddons.*/, ''));
    const report = await record(site, found('order-conflict'));
    expect(verdicts(report)).toEqual(['warning order-name-lost', 'warning order-conflict']);
    expect(report.findings[0].message).toContain('before or after asks for "physics"');
  });

  test('is that of an upload to the web editor, but not that of a file made there', async () => {
    const build = '1.11.13 minified';
    const addons = Object.fromEntries(
      ['ink.js', 'paper.js'].map((name) => [name, addonFor(build, { predraw: '' })]),
    );
    const texts = {
      'index.html': editorTemplate(build, ['p5.order.js', 'ink.js', 'paper.js']),
      'p5.order.js': readFileSync(fromRoot('dist/addons/p5.order.js'), 'utf8'),
      'sketch.js': `p5.orderAddons('paper', 'ink');\n${EMPTY_SKETCH}`,
    };
    const { message } = await only(editorPage(build, { texts, uploads: addons }), 'warning order-name-lost');
    expect(message).toContain('gives an uploaded file a random name');
    await expectHealthy(editorPage(build, { texts: { ...texts, ...addons } }));
  });
});

describe("a student's mistake", () => {
  test('an addon that throws in a minified build has its own line and variable', async () => {
    const files = {
      'src/trails.js': `export default function trails(p5) {
        const pastPoints = window.points ?? {};
        p5.prototype.registerMethod('post', function () {
          pastPoints.push(this.mouseX);
        });
      }`,
      'src/main.js':
        "import p5 from 'p5';\nimport trails from './trails.js';\ntrails(p5);\nnew p5((p) => { p.draw = () => {}; });",
    };
    const finding = await only(await mapped(1, files), 'error hook-error');
    expect(finding.message).toMatch(
      /of trails threw an error \(trails.js:4\).*pastPoints.push is not a function/,
    );
    expect(words(finding)).not.toMatch(NOT_THE_USERS);
  });

  test('a forgotten await in TypeScript is one finding, whose code cures it', async () => {
    const files = {
      'public/pixel.png': ASSETS['pixel.png'],
      'src/main.ts': `import p5 from 'p5';
interface Spot { x: number }

new p5((p: p5): void => {
  let cat: p5.Image;
  p.setup = () => {
    const spot: Spot = { x: 1 };
    cat = p.loadImage('pixel.png');
  };
  p.draw = () => p.image(cat, 0, 0);
});`,
    };
    const finding = await only(await served(2, files), 'error not-awaited', withSnippet);
    expect(finding.message).toContain("loadImage('pixel.png') (main.ts:8), so cat holds a promise");
    expect(finding.snippet).toContain('const spot: Spot');
    await expectHealthy(await served(2, pasted(files, finding.snippet)));
  });

  test('preload on 2.x has code to paste, and --repair says why it runs nothing', async () => {
    const files = sketch(
      '  let level;',
      "  p.preload = () => { level = p.loadJSON('data.json'); };",
      '  p.setup = () => { p.createCanvas(level.size, 9); };',
    );
    const folder = folderWith({ ...(await mapped(2, files)), 'data.json': ASSETS['data.json'] });
    const [{ findings, repair }] = reports(await run(['check', folder, '--repair', '--json']));
    expect(verdicts({ findings })).toEqual(['error preload-ignored']);
    expect(findings[0].snippet).toMatch(/^\/\/ src\/main.js: [^]*level = await p.loadJSON/);
    expect(words(findings[0])).not.toMatch(NOT_THE_USERS);
    expect(repair).toMatchObject({ state: 'none', runs: 0, files: [] });
    expect(repair.declined).toEqual([expect.stringContaining('A bundler makes this page')]);
  });

  test('a library that is missing is to be imported, and that works', async () => {
    const files = sketch("  p.preload = () => { p.loadSound('silence.wav'); };", '  p.draw = () => {};');
    const finding = await only(await mapped(1, files), 'error stage-error', (report) =>
      report.findings[0]?.fix.includes('import('),
    );
    expect(words(finding)).not.toMatch(NOT_THE_USERS);
    const [code] = /window\.p5 = .*\);/.exec(finding.fix);
    await expectHealthy(await mapped(1, edited(files, 'src/main.js', 'new p5(', `${code}\nnew p5(`)));
  });

  test('a global sketch that the bundler has dropped is an error', async () => {
    const files = { 'src/main.js': `import p5 from 'p5';\n${EMPTY_SKETCH}` };
    const isError = (report) => verdicts(report).includes('error no-sketch');
    expect((await only(await mapped(2, files), 'error no-sketch', isError)).fix).toContain(
      'window.setup = setup',
    );
  });

  test('a 1.x addon in a bundle of 2.x is known for one, with no map', async () => {
    const { findings } = await record(
      await unmapped(2, windAndPhysics('import 1.x')),
      found('script-failed'),
    );
    expect(findings[0].message).toContain('made for another p5: registerMethod is in p5 1.x');
  });
});
