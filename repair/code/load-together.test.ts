import { expect, test } from 'vitest';
import { code, rewritten } from './test-sketches.ts';

test('independent loads join, also across other code', () => {
  const before = code`
    async function setup() {
      const a = await loadImage('a.png');
      createCanvas(a.width, 4);
      const b = await loadJSON('b.json'); // the data
      const c = await loadImage(b.file);
    }
  `;
  expect(rewritten({ kind: 'load-together', lines: [2, 4, 5] }, before)).toBe(code`
    async function setup() {
      const [a, b] = await Promise.all([
        loadImage('a.png'),
        loadJSON('b.json'), // the data
      ]);
      createCanvas(a.width, 4);
      const c = await loadImage(b.file);
    }
  `);
});

test('a loop', () => {
  const before = code`
    let imgs = [];
    async function setup() {
      for (const name of names) imgs.push(await loadImage(name));
    }
  `;
  expect(rewritten({ kind: 'load-together', lines: [3, 3] }, before)).toBe(code`
    let imgs = [];
    async function setup() {
      for (const name of names) imgs.push(loadImage(name));
      imgs = await Promise.all(imgs);
    }
  `);
});

test('pushes keep their order', () => {
  const before = code`
    async function setup() {
      imgs.push(await loadImage('a.png'));
      imgs.push(await loadImage('b.png'));
    }
  `;
  expect(rewritten({ kind: 'load-together', lines: [2, 3] }, before)).toBe(code`
    async function setup() {
      imgs.push(...await Promise.all([
        loadImage('a.png'),
        loadImage('b.png'),
      ]));
    }
  `);
});

test('declines when one needs the other', () => {
  const before = code`
    async function setup() {
      list = await loadJSON('a.json');
      img = await loadImage(list.file);
    }
  `;
  expect(rewritten({ kind: 'load-together', lines: [2, 3] }, before).declined).toContain(
    'These loads cannot safely start together: one may need another, or',
  );
});

test('declines when the code between them sets the file', () => {
  const before = code`
    async function setup() {
      a = await loadImage('a.png');
      file = 'b.png';
      b = await loadImage(file);
    }
  `;
  expect(rewritten({ kind: 'load-together', lines: [2, 4] }, before).declined).toContain(
    'These loads cannot safely start together: one may need another, or',
  );
});

test('declines when draw could see the promises', () => {
  const before = code`
    let imgs = [];
    async function keyPressed() {
      for (const name of names) imgs.push(await loadImage(name));
    }
  `;
  expect(rewritten({ kind: 'load-together', lines: [3] }, before).declined).toContain(
    'These loads cannot safely start together: one may need another, or',
  );
});
