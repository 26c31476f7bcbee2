// p5.load.js by itself, without the recorder.
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../scripts/paths.mjs';
import { viteBundle } from './support/pages.ts';
import { useRecorder } from './support/recording.ts';
import { RELEASES_1X, RELEASES_2X, html, P5, serveSite } from './support/site.ts';

const P5_LOAD = '/dist/addons/p5.load.js';
const FILES = {
  'DATA.JSON': '{"size":4}',
  'rows.csv': 'a,b\n1,2',
  'rows.tsv': 'a\tb\tc',
  'tree.xml': '<tree><leaf/></tree>',
  'flat.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3',
  'api/scores': '[1,2]',
};
const { browser } = useRecorder();

async function resultOf(files) {
  const site = await serveSite({ ...FILES, ...files });
  const page = await browser().newPage();
  onTestFinished(() => (site.close(), page.close()));
  await page.goto(site.url);
  await page.waitForFunction('window.result !== undefined');
  return page.evaluate('window.result');
}

const run = (build, code, { before = [], after = [] } = {}) =>
  resultOf({ 'index.html': html(P5[build], ...before, P5_LOAD, ...after, 'sketch.js'), 'sketch.js': code });
const inSetup = (build, body, tags) =>
  run(
    build,
    `async function setup() { window.result = await (async () => { ${body} })().catch(String); }`,
    tags,
  );

describe.each(RELEASES_2X)('on p5 %s', (build) => {
  test('the loader follows the extension or the type', async () => {
    const result = await inSetup(
      build,
      `const [image, json, lines, csv, tsv, xml, model, typed, byEnding] = await load(
        'pixel.png?size=a.json#b.txt', 'DATA.JSON', new URL('lines.txt', location), 'rows.csv', 'rows.tsv', 'tree.xml',
        'flat.obj?v=2', { path: 'api/scores', type: 'json' }, { path: 'data.json', type: '.TXT' });
      return [image.width, json.size, lines, csv.getRowCount(), tsv.getColumnCount(), xml.serialize(), model.faces.length, typed, byEnding];`,
    );
    expect(result).toEqual([1, 4, ['one', 'two'], 2, 3, FILES['tree.xml'], 1, [1, 2], ['{"size":3}']]);
  });

  test('one file gives the asset, a list an array, and loadAll an object, all loaded together', async () => {
    const result = await inSetup(
      build,
      `return [
        await load('data.json'), await load(['data.json']),
        (await load('data.json?gate=a', { path: 'open?name=a', type: 'text' }))[0],
        await loadAll({ held: 'data.json?gate=b', opener: fetch('open?name=b').then(() => 'opened'), lines: loadStrings('lines.txt') }),
      ];`,
    );
    const data = { size: 3 };
    expect(result).toEqual([data, [data], data, { held: data, opener: 'opened', lines: ['one', 'two'] }]);
  });

  test('an unknown type or a failure rejects with the path', async () => {
    const result = await inSetup(
      build,
      `const files = ['cat.xyz', 'api/scores', { path: 'a.png', type: 'smell' }, 'absent.png', { path: 'lines.txt', type: 'image' }, 'a.wav', 7];
      return Promise.all([...files.map((file) => load('data.json', file)), loadAll('a.png')].map((loading) => loading.catch(({ message }) => message)));`,
    );
    const starts = [
      'Cannot load cat.xyz: "xyz" is not a known type.',
      'Cannot load api/scores: its name does not tell its type.',
      'Cannot load a.png: "smell" is not a known type.',
      'Cannot load absent.png: Not Found',
      'Cannot load lines.txt: ',
      'Cannot load a.wav: there is no loadSound(). Add p5.sound',
      'Cannot load that: give a path',
      'loadAll() needs an object',
    ];
    expect(result).toEqual(starts.map((start) => expect.stringContaining(start)));
  });

  test("it leaves another addon's function, and the sketch's own, in place", async () => {
    const other = "<script>p5.prototype.load = () => 'theirs';</script>";
    expect(
      await inSetup(build, "return [load(), await loadAll({ a: 'data.json' })];", { before: [other] }),
    ).toEqual(['theirs', { a: { size: 3 } }]);
    expect(
      await run(build, "function load() { return 'mine'; }\nfunction setup() { window.result = load(); }"),
    ).toBe('mine');
  });
});

test('with p5.sound, a sound loads and a missing one rejects', async () => {
  const body = "return [(await load('silence.wav')).duration() > 0, await load('absent.wav').catch(String)];";
  expect(await inSetup('2.4.0', body, { after: ['/npm/p5.sound/dist/p5.sound.min.js'] })).toEqual([
    true,
    'Error: Cannot load absent.wav: the server answered 404',
  ]);
});

describe.each(RELEASES_1X)('on p5 %s', (build) => {
  test('any promise holds preload, whether it is fulfilled or its failure is handled', async () => {
    const result = await run(
      build,
      `const later = (value) => new Promise((done) => setTimeout(done, 100, value));
      const seen = []; let box, list, word;
      function preload() {
        const promise = later('late');
        seen.push(loadPromiseAsync(promise, (value) => seen.push(value)) === promise);
        loadPromiseAsync(later().then(() => Promise.reject('no')), undefined, (error) => seen.push(error));
        [box, list, word] = [{ size: 3 }, [1, 2], 'hi'].map((value) => loadPromise(later(value)));
        seen.push(box.size);
      }
      function setup() { window.result = [seen, box.size, list.map((n) => n * 2), word.value, typeof load]; }`,
    );
    expect(result).toEqual([[true, undefined, 'late', 'no'], 3, [2, 4], 'hi', 'undefined']);
  });

  test('once setup has begun, a promise does not make it run again', async () => {
    const code = `let setups = 0;
      const wait = (then) => loadPromiseAsync(new Promise((done) => setTimeout(done, 50)), then);
      function preload() { loadJSON('data.json'); }
      function setup() { if (++setups === 1) wait(() => setTimeout(wait, 0, () => setTimeout(() => (window.result = setups)))); }`;
    expect(await run(build, code)).toBe(1);
  });

  test('a failure without onError is reported, and setup does not run without its data', async () => {
    const code = `new p5((p) => {
      p.preload = () => p.loadPromise(Promise.reject(new Error('no data')));
      p.setup = () => (window.result = 'setup ran');
    });
    onunhandledrejection = ({ reason }) => setTimeout(() => (window.result ??= reason.message), 100);`;
    expect(await run(build, code)).toBe('no data');
  });
});

test('the module works in a bundle, and its types follow the promises', async () => {
  const files = await viteBundle({
    'main.js': `import p5 from 'p5';
      import installLoad from 'p5-addon-inspector/load';
      new (installLoad(p5))((p) => { p.setup = async () => { window.result = await p.load('data.json'); }; });`,
  });
  expect(await resultOf(files)).toEqual({ size: 3 });

  const name = fromRoot('dist/addons/use.mts');
  const use = `import type { LoadApi } from './p5.load.mjs';
    declare const p: LoadApi;
    const { n }: { n: number } = await p.loadAll({ n: Promise.resolve(1), cat: 'cat.png' });
    const [, word]: [unknown, string] = await p.load('a.png', Promise.resolve('x'));
    await p.load(7);`;
  const options = {
    strict: true,
    skipDefaultLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  };
  const host = { ...ts.createCompilerHost(options) };
  host.getSourceFile = (file, version) =>
    ts.createSourceFile(file, file === name ? use : readFileSync(file, 'utf8'), version);
  const problems = ts.getPreEmitDiagnostics(ts.createProgram([name], options, host));
  expect(problems.map(({ file, start }) => file.getLineAndCharacterOfPosition(start).line + 1)).toEqual([5]);
});
