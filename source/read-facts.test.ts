import { expect, test } from 'vitest';
import { readFacts } from './read-facts.ts';

const factsOf = (text, more = {}) =>
  readFacts({ document: 'd', url: 'u', kind: 'classic', whole: true, names: [], ...more }, text);
const lines = (...parts) => parts.join('\n');

test('a declaration has its scope, and what is in a comment or a string is no name', () => {
  const { declarations, uses } = factsOf(
    lines(
      'let cat; // let dog;',
      'function setup() {',
      "  const name = 'loadImage(x)';",
      '  fill(cat);',
      '}',
    ),
  );
  expect(declarations).toEqual([
    { name: 'cat', line: 1, keyword: 'let', scope: 'global', empty: true },
    { name: 'setup', line: 2, keyword: 'function', scope: 'global', isFunction: true, unused: true },
    { name: 'name', line: 3, keyword: 'const', scope: 'local', within: 'setup', unused: true },
  ]);
  expect(uses).toEqual([
    { name: 'fill', called: true, within: 'setup', lines: [4] },
    { name: 'cat', within: 'setup', lines: [4] },
  ]);
});

test("a page's inline scripts and handlers count their lines in the page, and one that is broken spares the others", () => {
  const html = [
    '<script>let a = (;</script>',
    '<script type="module">',
    'function draw() {}',
    '</script>',
    '<button onclick="go()">',
    '<script type="x-shader">void main() {}</script>',
  ].join('\r\n');
  const facts = factsOf(html, { kind: 'page' });
  expect(facts.syntaxError).toEqual({ message: 'Unexpected token', line: 1 });
  expect(facts.declarations).toMatchObject([{ name: 'draw', line: 3, scope: 'module' }]);
  expect(facts.uses).toMatchObject([{ name: 'go', lines: [5] }]);
  expect(facts.idleTags).toEqual([]);
});

test('a library is parsed only if it has the name, and gives only that', () => {
  const library = (text) => factsOf(text, { whole: false, names: ['Rope'] });
  expect(library('this is no program').syntaxError).toBeUndefined();
  expect(library('window.Chain = 1;\nwindow.Rope = class {};').assignments).toEqual([
    { name: 'Rope', of: 'window', line: 2 },
  ]);
});

test.each([
  ["cat = await loadImage('a');", 'awaited'],
  ["cat = loadImage('a'); } async function draw() { await cat;", 'later'],
  ["cats.push(loadImage('a')); await Promise.all(cats);", 'later'],
  ["loadImage('a');", 'dropped'],
  ["cat = loadImage('a'); // await cat\n", undefined],
])('the promise of `%s` is %s', (code, use) => {
  expect(factsOf(`async function setup() { ${code} }`).calls.map((call) => call.use)).toEqual([use]);
});

test.each([
  ['first = rows[0];', true],
  ['for (const row of rows) print(row);', true],
  ['for (let i = 0; i < rows.length; i++) print(i);', true],
  ['const [first] = rows;', true],
  ['word = random(rows);', true],
  ['if (rows.length) first = rows[0];', false],
  ['setTimeout(() => rows[0]);', false],
  ['poem = new Poem(rows);', false],
  ['rows = []; rows[0];', false],
  ['await pause(); rows[0];', false],
  ['{ const rows = [1]; rows[0]; }', false],
])('after a load, `%s` reads it at once: %s', (code, reads) => {
  const [call] = factsOf(`async function setup() { rows = loadStrings('a');\n${code} }`).calls;
  expect(call.readAtOnce).toBe(reads ? 2 : undefined);
});

test('to print it is no fault if other code uses it in time', () => {
  const readAt = (more) =>
    factsOf(`function preload() { rows = loadStrings('a'); print(rows.length); }${more}`).calls[0].readAtOnce;
  expect([readAt(''), readAt('function setup() { rows.join(); }')]).toEqual([1, undefined]);
});

test('a read in another branch does not follow the load', () => {
  const [call] = factsOf(
    "function next() { if (!rows) { rows = loadStrings('a'); return; }\nprint(rows[0]); }",
  ).calls;
  expect(call.readAtOnce).toBeUndefined();
});

test.each([
  ['redraw(); saveCanvas();', 'saveCanvas()'],
  ['redraw(); print(count);', 'count'],
  ['redraw(); count = 0;', undefined],
  ['redraw(); scores.get(1);', undefined],
  ['await redraw(); saveCanvas();', undefined],
])('in `%s` the frame is needed by %s', (code, neededBy) => {
  const { redraws } = factsOf(
    `let count; function draw() { count++; }\nasync function keyPressed() { ${code} }`,
  );
  expect(redraws[0]?.neededBy).toBe(neededBy);
});
