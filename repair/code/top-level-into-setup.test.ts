import { expect, test } from 'vitest';
import { code, rewritten } from './test-sketches.ts';

test('each piece goes where it can run, with what depends on it', () => {
  const before = code`
    const speed = random(1, 3), size = 4;
    let x = width / 2;
    const img = loadImage('a.png');
    const twice = speed * 2;
    let balls = [];
    // make the balls
    for (let i = 0; i < 3; i++) {
      balls.push(new Ball());
    }

    function setup() {
      createCanvas(400, 400);
      background(0);
    }
    class Ball { constructor() { this.y = height; } }
  `;
  expect(rewritten({ kind: 'top-level-into-setup', line: 1 }, before, 1)).toBe(code`
    let speed, size = 4;
    let x;
    let img;
    let twice;
    let balls = [];

    function preload() {
      img = loadImage('a.png');
    }

    function setup() {
      speed = random(1, 3);
      twice = speed * 2;
      createCanvas(400, 400);
      x = width / 2;
      // make the balls
      for (let i = 0; i < 3; i++) {
        balls.push(new Ball());
      }
      background(0);
    }
    class Ball { constructor() { this.y = height; } }
  `);
});

test('on 2.x a load is awaited, in a new setup', () => {
  const before = code`
    const img = loadImage('a.png');
    let half = img.width / 2;

    function draw() {}
  `;
  expect(rewritten({ kind: 'top-level-into-setup', line: 1 }, before)).toBe(code`
    let img;
    let half;

    async function setup() {
      img = await loadImage('a.png');
      half = img.width / 2;
    }

    function draw() {}
  `);
});

test('the line may be in a helper of another file', () => {
  const before = {
    'helper.js': code`
    function pick() { return random(9); }
  `,
    'sketch.js': code`
    const { x, y } = createVector(pick(), 0);
    function setup() {
      createCanvas(x, y);
    }
  `,
  };
  expect(rewritten({ kind: 'top-level-into-setup', line: 1, file: 'helper.js' }, before, 1)).toEqual({
    'sketch.js': code`
    let x, y;
    function setup() {
      ({ x, y } = createVector(pick(), 0));
      createCanvas(x, y);
    }
  `,
  });
});

test('a sketch with no stages gets a setup', () => {
  const before = code`
    createCanvas(100, 100);
    background(0);
  `;
  expect(rewritten({ kind: 'top-level-into-setup', line: 1 }, before)).toBe(code`
    function setup() {
      createCanvas(100, 100);
      background(0);
    }
  `);
});

test('code above the line ran well, and stays', () => {
  const before = code`
    if (window.debug) fill(0);
    let turn = TWO_PI;
    function setup() {}
  `;
  expect(rewritten({ kind: 'top-level-into-setup', line: 2 }, before, 1)).toBe(code`
    if (window.debug) fill(0);
    let turn;
    function setup() {
      turn = TWO_PI;
    }
  `);
});

test('what preload uses goes there', () => {
  const before = code`
    const pick = floor(random(3));
    function preload() {
      img = loadImage(pick + '.png');
    }
    function setup() {}
  `;
  expect(rewritten({ kind: 'top-level-into-setup', line: 1 }, before, 1)).toBe(code`
    let pick;
    function preload() {
      pick = floor(random(3));
      img = loadImage(pick + '.png');
    }
    function setup() {}
  `);
});

test('declines when setup has a variable of that name', () => {
  const before = code`
    let c = color(3);
    function setup() { let c = 3; }
  `;
  expect(rewritten({ kind: 'top-level-into-setup', line: 1 }, before, 1).declined).toContain(
    'The code at sketch.js:1 cannot move, since c would mean something',
  );
});

test('declines when the canvas needs what needs the canvas', () => {
  const before = code`
    let size = width / 2;
    function setup() { createCanvas(size, size); }
  `;
  expect(rewritten({ kind: 'top-level-into-setup', line: 1 }, before, 1).declined).toContain(
    'The code at sketch.js:1 needs the canvas, and setup() needs that code',
  );
});

test('declines when the sketch is an instance', () => {
  const before = code`
    let x = random(3);
    new p5((p) => { p.setup = () => {}; });
  `;
  expect(rewritten({ kind: 'top-level-into-setup', line: 1 }, before, 1).declined).toContain(
    'In instance mode, p5’s names belong to the instance, and are not',
  );
});
