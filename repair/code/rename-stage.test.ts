import { expect, test } from 'vitest';
import { code, rewritten } from './test-sketches.ts';

test('a function and its calls', () => {
  const before = code`
    function preLoad() {}
    function keyPressed() { preLoad(); other.preLoad(); }
  `;
  expect(rewritten({ kind: 'rename-stage', line: 1, from: 'preLoad', to: 'preload' }, before, 1)).toBe(code`
    function preload() {}
    function keyPressed() { preload(); other.preLoad(); }
  `);
});

test('a member of an instance', () => {
  const before = code`
    new p5((p) => {
      p.Setup = () => {};
      p.keyPressed = () => p.Setup();
    });
  `;
  expect(rewritten({ kind: 'rename-stage', line: 2, from: 'Setup', to: 'setup' }, before, 1)).toBe(code`
    new p5((p) => {
      p.setup = () => {};
      p.keyPressed = () => p.setup();
    });
  `);
});

test("a module's function, where it is given to the window too", () => {
  const before = {
    'index.html': code`
    <script type="module" src="sketch.js"></script>
  `,
    'sketch.js': code`
    function drow() {}
    Object.assign(window, { drow });
  `,
  };
  expect(rewritten({ kind: 'rename-stage', line: 1, from: 'drow', to: 'draw' }, before, 1)).toEqual({
    'sketch.js': code`
    function draw() {}
    Object.assign(window, { draw });
  `,
  });
});

test('declines when the right name is taken', () => {
  const before = code`
    function Draw() {}
    function draw() {}
  `;
  expect(
    rewritten({ kind: 'rename-stage', line: 1, from: 'Draw', to: 'draw' }, before, 1).declined,
  ).toContain('There is a draw already, at sketch.js:2. Make one function of it and');
});
