import { expect, test } from 'vitest';
import { code, rewritten } from './test-sketches.ts';

test('every load of the function that lacks it, and no other', () => {
  const before = code`
    function setup() {
      createCanvas(10, 10);
      a = loadImage('a.png');
      names.forEach((name) => all.push(loadImage(name)));
      loadJSON('c.json', (data) => (c = data));
      const soon = loadImage('x.png');
      soon.then(show);
    }
  `;
  expect(rewritten({ kind: 'add-await', line: 3 }, before)).toBe(code`
    async function setup() {
      createCanvas(10, 10);
      a = await loadImage('a.png');
      for (const name of names) all.push(await loadImage(name));
      loadJSON('c.json', (data) => (c = data));
      const soon = loadImage('x.png');
      soon.then(show);
    }
  `);
});

test('the callers of a helper', () => {
  const before = code`
    function get(name) {
      return loadImage(name);
    }
    function setup() {
      size = get('a').width;
    }
  `;
  expect(rewritten({ kind: 'add-await', line: 2 }, before)).toBe(code`
    async function get(name) {
      return await loadImage(name);
    }
    async function setup() {
      size = (await get('a')).width;
    }
  `);
});

test('redraw', () => {
  const before = code`
    new p5((p) => {
      p.keyPressed = () => { p.redraw(); p.saveCanvas(); };
    });
  `;
  expect(rewritten({ kind: 'add-await', line: 2 }, before)).toBe(code`
    new p5((p) => {
      p.keyPressed = async () => { await p.redraw(); p.saveCanvas(); };
    });
  `);
});

test('a call of an async helper', () => {
  const before = code`
    async function get() { return await loadImage('a'); }
    function setup() { img = get(); }
  `;
  expect(rewritten({ kind: 'add-await', line: 2 }, before)).toBe(code`
    async function get() { return await loadImage('a'); }
    async function setup() { img = await get(); }
  `);
});

test("a method, in the page, by the page's line", () => {
  const before = {
    'index.html': code`
    <p>A game</p>
    <script>class Level {
      static read(n) { this.map = loadStrings(n); }
    }</script>
  `,
  };
  expect(rewritten({ kind: 'add-await', line: 3, file: 'index.html' }, before)).toEqual({
    'index.html': code`
    <p>A game</p>
    <script>class Level {
      static async read(n) { this.map = await loadStrings(n); }
    }</script>
  `,
  });
});

test('declines when the load is at the top level of a script', () => {
  const before = code`
    let img = loadImage('a');
  `;
  expect(rewritten({ kind: 'add-await', line: 1 }, before).declined).toContain(
    'The call at sketch.js:1 would need await, which cannot be used in the',
  );
});

test("declines when an event function's result would be lost", () => {
  const before = code`
    function keyPressed() { img = loadImage('a'); return false; }
  `;
  expect(rewritten({ kind: 'add-await', line: 1 }, before).declined).toContain(
    'keyPressed() returns a value to p5, so it cannot wait for a file.',
  );
});

test('declines when p5 is 1.x', () => {
  const before = code`
    function setup() { img = loadImage('a'); }
  `;
  expect(rewritten({ kind: 'add-await', line: 1 }, before, 1).declined).toContain(
    'p5 1.x does not wait for an async function.',
  );
});

test('declines when the line has no such call', () => {
  const before = code`
    function setup() {}
  `;
  expect(rewritten({ kind: 'add-await', line: 1 }, before).declined).toContain(
    'No call that lacks await was found on line 1.',
  );
});
