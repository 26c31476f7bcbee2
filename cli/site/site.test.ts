import { mkdirSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { folderWith } from '../../e2e/support/command.ts';
import { resolveTarget, siteOf } from '../target.ts';

afterEach(() => vi.unstubAllEnvs());

const COURSE = {
  'week 1/index.html': '<script src="js/sketch.js"></script><link rel="stylesheet" href="css/style.css">',
  'libraries/p5.js': '',
  'libraries/shapes.mjs': "import './parts/star.mjs';",
  'libraries/parts/star.mjs': '',
  'assets/cat.png': '',
  'assets/cat 2.png': '',
  'assets/dog.png': '',
  "assets/Ada's song.mp3": '',
  'assets/.hidden.png': '',
  'assets/id_rsa': '',
  'data/words.txt': '',
  'data/passwords.txt': '',
  'marks.csv': '',
};

/** `has` asks as the page would. */
function open(files, { page = 'week 1', links = {}, ...options } = {}) {
  const folder = folderWith(files);
  for (const [name, target] of Object.entries(links)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    symlinkSync(target, path.join(folder, name));
  }
  if (options.home !== undefined) vi.stubEnv('HOME', path.join(folder, options.home));
  const root = options.root && path.join(folder, options.root);
  const site = siteOf(resolveTarget(path.join(folder, page), { root }));
  const has = (address) =>
    Boolean(site.locate(new URL(address, `http://site${site.addressOf(site.page)}`).pathname));
  return { folder, site, has };
}
const withSketch = (code, options) => open({ ...COURSE, 'week 1/js/sketch.js': code }, options);
const servedAbove = ({ has }) =>
  Object.keys(COURSE).filter((name) => !name.startsWith('week 1') && has(`../${name}`));

const ASSETS = ['assets/cat.png', 'assets/cat 2.png', 'assets/dog.png', "assets/Ada's song.mp3"];

test.each([
  ["// it's a cat\nloadImage('../assets/cat.png?v=2')", ['assets/cat.png']],
  ['loadSound("../assets/Ada\'s song.mp3")', ["assets/Ada's song.mp3"]],
  ["loadImage('../assets/cat%202.png')", ['assets/cat 2.png']],
  ["loadImage('..\\\\assets\\\\dog.png')", ['assets/dog.png']],
  ["loadImage('../assets/' + name + '.png')", ASSETS],
  ["const folder = '../assets'", ASSETS],
  ["loadImage(`../assets/cat${i ? ' 2' : ''}.png`)", ['assets/cat.png', 'assets/cat 2.png']],
  ["loadStrings('../data/' + list)", ['data/words.txt']],
  ["const UP = '../'; loadStrings(UP + 'data/words.txt')", [...ASSETS, 'data/words.txt']],
  ["fetch('../' + 'marks.csv')", ASSETS],
  ["import '../../libraries/shapes.mjs'", ['libraries/shapes.mjs', 'libraries/parts/star.mjs']],
  ["fetch('../assets/id_rsa'); fetch('../assets/.hidden.png'); fetch('../data/passwords.txt')", []],
  ["text('no path', 0, 0)", []],
])('a sketch with %j gets just that from above', (code, served) => {
  expect(servedAbove(withSketch(code))).toEqual(served);
});

test.each([
  ['week 1/css/style.css', 'body { background: url(../../assets/cat.png) }'],
  ['week 1/index.html', '<img srcset="../assets/cat.png 2x"><a href="../marks.csv">marks</a>'],
  ['week 1/index.html', '<base href="../assets/"><img src=cat.png>'],
  ['week 1/index.html', Buffer.from('\ufeff<img src="../assets/cat.png">', 'utf16le')],
])('%s may name it too: %s', (name, text) => {
  const served = servedAbove(open({ ...COURSE, [name]: text }));
  expect(served).toContain('assets/cat.png');
  expect(served).not.toContain('marks.csv');
});

test('a page that stays in its folder is at the top, whatever a library beside it says', () => {
  const library = `require('../assets/'); split('..'); /*${' '.repeat(300_000)}*/`;
  const { site, has } = withSketch(library);
  expect([site.addressOf(site.page), has('/js/sketch.js'), has('../assets/cat.png')]).toEqual([
    '/index.html',
    true,
    false,
  ]);
});

test('a path that begins with a slash is found in the folder, or else in the nearest one above', () => {
  const { has } = withSketch("load('/libraries/p5.js'); load('/js/sketch.js')");
  expect(['/libraries/p5.js', '/js/sketch.js', '/marks.csv'].map(has)).toEqual([true, true, false]);
});

test('a needless ../ works as on a server, unless the folder is known not to be the top', () => {
  const files = { ...COURSE, 'week 1/own.png': '' };
  const sketch = (code) => open({ ...files, 'week 1/js/sketch.js': `load('../own.png'); ${code}` });
  expect([sketch('').has('../own.png'), sketch("load('../assets/cat.png')").has('../own.png')]).toEqual([
    true,
    false,
  ]);
});

test('no page climbs to the home folder, and the user is told what would serve the file', () => {
  const { site, has, folder } = withSketch("load('../assets/cat.png')", { home: '' });
  expect([has('../assets/cat.png'), site.addressOf(site.page)]).toEqual([false, '/index.html']);
  expect(site.refusals).toEqual([
    expect.stringMatching(/^\.\.\/assets\/cat\.png exists, but was not served: .* --root "/),
  ]);
  expect(path.resolve(/--root "(.*)"/.exec(site.refusals[0])[1])).toBe(folder);
});

test('--root opens one folder whole, but for what is hidden', () => {
  expect(servedAbove(withSketch('', { root: '.', home: '' }))).toEqual(
    Object.keys(COURSE).filter((name) => !/^week|hidden/.test(name)),
  );
});

test('from elsewhere in Downloads a page gets scripts and pictures, and no data', () => {
  const files = {
    ...COURSE,
    'week 1/js/sketch.js': "'../libraries/p5.js'; '../assets/dog.png'; '../marks.csv'",
  };
  const moved = Object.entries(files).map(([name, text]) => [`Downloads/${name}`, text]);
  expect(servedAbove(open(Object.fromEntries(moved), { page: 'Downloads/week 1' }))).toEqual([
    'libraries/p5.js',
    'assets/dog.png',
  ]);
});

test('a link is judged by where it leads', () => {
  const store = 'node_modules/.pnpm/p5@2/node_modules/p5';
  const links = {
    'week 1/settings.txt': '.env',
    'week 1/history': '.git',
    'week 1/marks.png': '../marks.csv',
    'week 1/secret.png': '../assets/.hidden.png',
    'week 1/lib': '../libraries',
    'week 1/node_modules/p5': `../${store}`,
  };
  const files = { ...COURSE, 'week 1/.env': '', 'week 1/.git/config': '', [`week 1/${store}/p5.js`]: '' };
  const { has, site } = open(files, { links });
  const asked = [
    'settings.txt',
    'history/config',
    'marks.png',
    'secret.png',
    'lib/p5.js',
    'node_modules/p5/p5.js',
  ];
  expect(asked.filter(has)).toEqual(['lib/p5.js', 'node_modules/p5/p5.js']);
  expect(site.refusals[0]).toBe('settings.txt exists, but was not served: it is hidden.');
});

test('a sketch may itself be in a hidden folder', () => {
  const files = { '.work/a/index.html': '<img src="../b.png">', '.work/b.png': '' };
  expect(['index.html', '../b.png'].map(open(files, { page: '.work/a' }).has)).toEqual([true, true]);
});

test('letter case has to match, and the way that an accent is stored need not', () => {
  const { has } = open({ 'week 1/index.html': '', 'week 1/Art/e\u0301te\u0301.png': '' });
  expect(['Art/\u00e9t\u00e9.png', 'art/\u00e9t\u00e9.png', 'Art/\u00e9t\u00e9.PNG'].map(has)).toEqual([
    true,
    false,
    false,
  ]);
});

test('an edit is taken in before the next load', () => {
  const { site, has, folder } = withSketch('');
  const sketch = path.join(folder, 'week 1/js/sketch.js');
  writeFileSync(sketch, "load('../assets/cat.png')");
  utimesSync(sketch, 1, 1);
  site.catchUp();
  expect([site.addressOf(site.page), has('../assets/cat.png')]).toEqual(['/week%201/index.html', true]);
});

test('a file that lacks only its ../ has an address, and is served once it has been named as the one meant', () => {
  const { site, has, folder } = withSketch("load('assets/cat.png')");
  const cat = path.join(folder, 'assets/cat.png');
  expect([site.couldServe(cat), has('assets/cat.png'), has('../assets/cat.png')]).toEqual([
    true,
    false,
    false,
  ]);
  site.offer(cat);
  expect(['../assets/cat.png', '../assets/dog.png'].map(has)).toEqual([true, false]);
});
