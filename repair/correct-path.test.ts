import { expect, test } from 'vitest';
import { correctPath } from './correct-path.ts';
import { applyEdits } from './edit.ts';

const ROOT = 'https://example.test/sketch/';
const source = { url: `${ROOT}js/main.js`, line: 2 };

function corrected(code, from, to, others = []) {
  const files = [
    { url: `${ROOT}index.html`, path: 'index.html', text: '<script src="js/main.js"></script>' },
    { url: source.url, path: 'js/main.js', text: `// it's mine\r\n${code}` },
  ];
  const loads = [{ kind: 'load', state: 'rejected', detail: from, source }, ...others];
  const change = correctPath(files, from, to, loads);
  return change.edits && applyEdits(files, change.edits)[1].text.split('\n')[1];
}

test.each([
  ["load('cat.png')", 'cat.png', "Ada's cat.png", "load('Ada\\'s cat.png')"],
  [
    "import { Ball } from './ball.js';",
    `${ROOT}js/ball.js`,
    'js/Ball.js',
    "import { Ball } from './Ball.js';",
  ],
  ['await import("./ball")', `${ROOT}js/ball`, 'lib/ball.js', 'await import("../lib/ball.js")'],
  ["load('Walk' + i + '.png')", 'Walk0.png', 'frames/walk0.png', "load('frames/walk' + i + '.png')"],
  ['load(`art/${name}.jpg`)', 'art/a.jpg', 'Art/a.JPG', 'load(`Art/${name}.JPG`)'],
  ["load('w1/f' + nf(i, 1) + '.png')", 'w1/f1.png', 'W1/f1.png', "load('W1/f' + nf(i, 1) + '.png')"],
  ["load(name + '.jpg')", 'cat.jpg', 'cat.jpeg', "load(name + '.jpeg')"],
])('%s is corrected', (code, from, to, expected) => {
  expect(corrected(code, from, to)).toBe(expected);
});

test.each([
  ["load('art/' + name + '.png')", 'art/cat.png', 'art/Cat.png'],
  ["load('art/' + name + '.png')", 'art/cat.png', 'art/cats.png'],
  ["load('f' + i + '.png')", 'f1.png', 'f01.png'],
  ["load(name + '.png')", 'cat.png', 'art/cat.png'],
])('%s is left alone where its computed part is wrong: %s for %s', (code, from, to) => {
  expect(corrected(code, from, to)).toBeUndefined();
});

test('a line that has found other files is left alone', () => {
  const found = { kind: 'load', state: 'fulfilled', detail: 'dog.jpg', source };
  expect(corrected("load(name + '.jpg')", 'cat.jpg', 'cat.jpeg', [found])).toBeUndefined();
});
