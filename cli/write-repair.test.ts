import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  lstatSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../e2e/support/command.ts';
import { FileText } from './file-text.ts';
import { writeRepair } from './write-repair.ts';

/** Reads the files, and gives a function that writes `old` as `new` in each. */
function prepare(folder, paths) {
  const originals = paths.map((name, at) => {
    const { text, encoding } = new FileText(readFileSync(path.join(folder, name)), at === 0);
    return { url: `http://site/${encodeURI(name)}`, path: name, text, encoding };
  });
  const changed = originals
    .filter(({ text }) => text.includes('old'))
    .map((file) => ({ ...file, text: file.text.replace('old', 'new') }));
  return () => writeRepair(folder, originals, changed);
}

const read = (folder, name) => readFileSync(path.join(folder, name), 'utf8');
const latin1 = (text) => Buffer.from(text, 'latin1');

test.each([
  ['UTF-8 with a mark and CRLF', (word) => Buffer.from(`\ufeffé\r\n\t${word}\r\n`)],
  ['UTF-16LE', (word) => Buffer.from(`\ufeff日本 ${word}`, 'utf16le')],
  ['UTF-16BE', (word) => Buffer.from(`\ufeff日本 ${word}`, 'utf16le').swap16()],
  ['Windows-1252', (word) => latin1(`caf\xe9 \x80\x81 ${word}`)],
  ['Shift_JIS', (word) => latin1(`<meta charset="shift_jis">\x93\xfa\x96\x7b ${word}`)],
  ['bytes that are not the UTF-8 that it declares', (word) => latin1(`<meta charset="utf-8">\xe9 ${word}`)],
])('a file in %s changes only where it is edited, and its old bytes are kept', (_, bytes) => {
  const folder = folderWith({ 'index.html': bytes('old') });
  const [{ backup }] = prepare(folder, ['index.html'])();
  expect(readFileSync(path.join(folder, 'index.html'))).toEqual(bytes('new'));
  expect(readFileSync(backup)).toEqual(bytes('old'));
  expect(readdirSync(folder).sort()).toEqual(['.p5-inspector-backup', 'index.html']);
});

test('text that the encoding cannot hold is refused', () => {
  expect(new FileText(latin1('caf\xe9'), false).withText('café 日')).toBeUndefined();
});

test.each([
  ['an edited file has changed', (file) => writeFileSync(file('b.js'), 'old, and more'), /b.js has changed/],
  ['another file of the sketch has', (file) => writeFileSync(file('c.js'), 'more'), /c.js has changed/],
  ['a file is read-only', (file) => chmodSync(file('b.js'), 0o444), /b.js is read-only/],
])('nothing is written if %s', (_, meddle, message) => {
  const folder = folderWith({ 'index.html': 'old', 'b.js': 'old', 'c.js': '' });
  const write = prepare(folder, ['index.html', 'b.js', 'c.js']);
  meddle((name) => path.join(folder, name));
  expect(write).toThrow(message);
  expect([read(folder, 'index.html'), readdirSync(folder).length]).toEqual(['old', 3]);
});

test('a copy is kept only of what git does not hold', () => {
  const folder = folderWith({ 'index.html': 'old', 'my js/held.js': 'old', 'dirty.js': '' });
  execFileSync('git', ['init', '-q'], { cwd: folder });
  execFileSync('git', ['add', 'my js', 'dirty.js'], { cwd: folder });
  writeFileSync(path.join(folder, 'dirty.js'), 'old');
  const written = prepare(folder, ['index.html', 'my js/held.js', 'dirty.js'])();
  expect(written.map(({ backup }) => backup && readFileSync(backup, 'utf8'))).toEqual([
    'old',
    undefined,
    'old',
  ]);
});

test('a link stays a link, a file keeps its mode, and nothing outside the folder is written', () => {
  const [folder, outside] = [
    folderWith({ 'index.html': '', 'real.js': 'old' }),
    folderWith({ 'far.js': 'old' }),
  ];
  chmodSync(path.join(folder, 'real.js'), 0o640);
  symlinkSync('real.js', path.join(folder, 'link.js'));
  symlinkSync(path.join(outside, 'far.js'), path.join(folder, 'far.js'));

  expect(prepare(folder, ['index.html', 'far.js'])).toThrow(/not written/);
  prepare(folder, ['index.html', 'link.js'])();
  expect([read(folder, 'real.js'), read(outside, 'far.js')]).toEqual(['new', 'old']);
  expect(lstatSync(path.join(folder, 'link.js')).isSymbolicLink()).toBe(true);
  expect(statSync(path.join(folder, 'real.js')).mode & 0o777).toBe(0o640);
});
