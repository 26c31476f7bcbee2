import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith } from '../e2e/support/command.ts';
import { findFiles, readScript, openDisk, servedDisk } from './nearby-files.ts';
import { Site } from './site/site.ts';

const NAMES = [
  'sketch.js',
  'assets/Cat.png',
  'assets/song.mp3.wav',
  'lib/p5.sound.min.js',
  'diary.txt',
  '.notes.txt',
];
const FILES = {
  ...Object.fromEntries(NAMES.map((name) => [`sketch/${name}`, ''])),
  ...Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`sketch/frames/${at}.gif`, ''])),
  'sketch/index.html': '<img src="../shared/tre.png">',
  'shared/tree.png': '',
};

const hosts = {
  served: (folder) => {
    const site = new Site(folder, { reachesUp: true });
    return [servedDisk(site, 'http://site'), `http://site${site.addressOf(site.page)}`];
  },
  'as a file': (folder) => {
    const page = pathToFileURL(path.join(folder, 'index.html')).href;
    return [openDisk(page), page];
  },
};

test.each(Object.keys(hosts))('%s, a missing file gets only those that are near it', (host) => {
  const [disk, page] = hosts[host](path.join(folderWith(FILES), 'sketch'));
  const near = (address) => findFiles({ page, missing: [new URL(address, page).href], scripts: false }, disk);
  const meant = {
    'skecth.js': 'sketch.js',
    'assets/cat.png?v=1': 'assets/Cat.png',
    'Assets/Cat.png': 'assets/Cat.png',
    'cat.jpg': 'assets/Cat.png',
    'assets/song.mp3': 'assets/song.mp3.wav',
    'p5.sound.js': 'lib/p5.sound.min.js',
    'shared/tree.png': '../shared/tree.png',
    '../shared/tre.png': '../shared/tree.png',
  };
  expect(Object.keys(meant).map(near)).toEqual(
    Object.values(meant).map((name) => [new URL(name, page).href]),
  );
  expect(['sketch.js', 'notes.txt', 'unlike.json', 'https://cdn.test/skecth.js'].flatMap(near)).toEqual([]);
  expect(near('frames/1x.gif')).toHaveLength(5);
});

test.each(Object.keys(hosts))(
  "%s, a page's scripts are not libraries, hidden or another sketch's",
  (host) => {
    const others = {
      'sketch/js/ball.js': 'class Ball {}',
      'sketch/.key.js': '',
      'sketch/p5.js': ' '.repeat(200_000),
      'sketch/node_modules/a/index.js': '',
      'sketch/old/index.html': '',
      'sketch/old/sketch.js': '',
    };
    const [disk, page] = hosts[host](path.join(folderWith({ ...FILES, ...others }), 'sketch'));
    const urls = (...names) => names.map((name) => new URL(name, page).href);
    expect(findFiles({ page, missing: [], scripts: true }, disk)).toEqual(
      urls('sketch.js', 'js/ball.js', 'lib/p5.sound.min.js'),
    );
    expect(urls('js/ball.js', '.key.js', 'diary.txt').map((url) => readScript(url, disk))).toEqual([
      'class Ball {}',
      undefined,
      undefined,
    ]);
  },
);
