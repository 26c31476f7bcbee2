import { expect, test } from 'vitest';
import { codeChange, isCodeProposal } from './code-change.ts';
import { P5_NAMES, rewritten } from './test-sketches.ts';

const PRELOAD = { kind: 'preload-to-setup' };
const context = { api: 2, p5Names: P5_NAMES };
const page = {
  url: 'http://127.0.0.1/',
  path: 'index.html',
  text: '<script src="js/my sketch.js"></script>',
};

test('tells edits of code from edits of the page', () => {
  expect([PRELOAD, { kind: 'load-together' }, { kind: 'move-tag' }].map(isCodeProposal)).toEqual([
    true,
    true,
    false,
  ]);
});

test('an edit is no larger than what changes', () => {
  const url = 'http://127.0.0.1/js/my%20sketch.js';
  const script = {
    url,
    path: 'js/my sketch.js',
    text: "let a;\nfunction setup() {\n  a = loadImage('a');\n}\n",
  };
  const { step } = codeChange({ kind: 'add-await', url, line: 3 }, [page, script], context);
  expect(step).toBe('Write await before loadImage() in setup(), and make that function async.');
  const spaced = { ...script, text: script.text.replace('{\n', '{\n  createCanvas(9, 9);\n') };
  expect(codeChange({ kind: 'add-await', url, line: 4 }, [page, spaced], context).edits).toEqual([
    { url, start: 7, end: 7, text: 'async ' },
    { url, start: 54, end: 54, text: 'await ' },
  ]);
});

test('a script that a host has given another address is found by its path', () => {
  const script = { url: 'blob:http://127.0.0.1/1', path: 'js/my sketch.js', text: 'function preload() {}' };
  expect(codeChange(PRELOAD, [page, script], context).edits).toHaveLength(1);
});

test('new lines follow the file: tabs, line ends, quotes and no semicolons', () => {
  const lines = (...all) => all.join('\r\n');
  const before = lines(
    '\uFEFFlet a, b',
    'function preload() {',
    '\tn = 1',
    '\ta = loadImage("a")',
    '\tb = loadTable("b", "header")',
    '}',
    '',
  );
  expect(rewritten(PRELOAD, before)).toBe(
    lines(
      '\uFEFFlet a, b',
      'async function setup() {',
      '\tn = 1',
      '\t;[a, b] = await Promise.all([',
      '\t\tloadImage("a"),',
      '\t\tloadTable("b", ",", "header"),',
      '\t])',
      '}',
      '',
    ),
  );
});

test('the lines of a long string are not indented anew', () => {
  const text = 'note = `one\ntwo` + random(1);';
  expect(rewritten({ kind: 'top-level-into-setup', line: 2 }, `${text}\nfunction setup() {}`)).toContain(
    text,
  );
});

test('a line in a library, or beyond the end of the file, is declined', () => {
  const proposal = { kind: 'add-await', line: 99 };
  expect(rewritten({ ...proposal, file: 'library.js' }, '').declined).toContain('own files');
  expect(rewritten(proposal, 'let a;').declined).toContain('line 99');
});
