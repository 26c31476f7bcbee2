import { expect, test } from 'vitest';
import { code, rewritten } from '../test-sketches.ts';

test('the loads of setup move, and their variables become global', () => {
  const before = code`
    function setup() {
      createCanvas(80, 40);
      const rows = loadStrings('lines.txt');
      title = rows[0];
      // the picture
      let image = loadImage('a.png'); // a cat
      tiles = [];
      for (let i = 0; i < 3; i++) tiles.push(loadImage(i + '.png'));
    }
  `;
  expect(rewritten({ kind: 'load-into-preload', line: 3 }, before, 1)).toBe(code`
    let rows, loadedImage;

    function preload() {
      rows = loadStrings('lines.txt');
      // the picture
      loadedImage = loadImage('a.png'); // a cat
      tiles = [];
      for (let i = 0; i < 3; i++) tiles.push(loadImage(i + '.png'));
    }

    function setup() {
      createCanvas(80, 40);
      title = rows[0];
    }
  `);
});

test('an async setup, as written for 2.x', () => {
  const before = code`
    async function setup() {
      createCanvas(80, 40);
      a = await loadImage('a.png');
      [b, c] = await Promise.all([loadJSON('b'), loadJSON('c')]);
    }
  `;
  expect(rewritten({ kind: 'load-into-preload', line: 1 }, before, 1)).toBe(code`
    function preload() {
      a = loadImage('a.png');
      [b, c] = [loadJSON('b'), loadJSON('c')];
    }

    function setup() {
      createCanvas(80, 40);
    }
  `);
});

test('a load inside a call leaves a variable', () => {
  const before = code`
    new p5((p) => {
      p.preload = () => {
        data = p.loadJSON('data.json');
      };
      p.setup = () => {};
      p.draw = () => {
        p.image(p.loadImage('art/cat.png'), 0, 0);
      };
    });
  `;
  expect(rewritten({ kind: 'load-into-preload', line: 7 }, before, 1)).toBe(code`
    new p5((p) => {
      let catImage;

      p.preload = () => {
        data = p.loadJSON('data.json');
        catImage = p.loadImage('art/cat.png');
      };
      p.setup = () => {};
      p.draw = () => {
        p.image(catImage, 0, 0);
      };
    });
  `);
});

test('code that uses a picture does not move with the next load', () => {
  const before = code`
    let img;
    function setup() {
      img = loadImage('a.png');
      img.resize(3, 3);
      img = loadImage('b.png');
    }
  `;
  expect(rewritten({ kind: 'load-into-preload', line: 3 }, before, 1)).toBe(code`
    let img;
    let bImage;

    function preload() {
      img = loadImage('a.png');
      bImage = loadImage('b.png');
    }

    function setup() {
      img.resize(3, 3);
      img = bImage;
    }
  `);
});

test("declines when the load needs another's file", () => {
  const before = code`
    function setup() {
      const list = loadStrings('list.txt');
      img = loadImage(list[0]);
    }
  `;
  expect(rewritten({ kind: 'load-into-preload', line: 3 }, before, 1).declined).toContain(
    'The load at sketch.js:3 depends on things that are not there yet when',
  );
});

test('declines when the file depends on a parameter', () => {
  const before = code`
    function setup() {}
    function show(n) { rows = loadStrings(n); }
  `;
  expect(rewritten({ kind: 'load-into-preload', line: 2 }, before, 1).declined).toContain(
    'The load at sketch.js:2 depends on things that are not there yet when',
  );
});

test('declines when p5 is 2.x', () => {
  const before = code`
    function setup() { img = loadImage('a'); }
  `;
  expect(rewritten({ kind: 'load-into-preload', line: 1 }, before).declined).toContain(
    'p5 2.x does not call preload().',
  );
});
