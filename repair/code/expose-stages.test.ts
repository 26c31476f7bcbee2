import { expect, test } from 'vitest';
import { code, rewritten } from './test-sketches.ts';

test("a module's stages and event functions", () => {
  const before = {
    'index.html': code`
    <script type="module" src="sketch.js"></script>
  `,
    'sketch.js': code`
    import { shade } from './palette.js';
    export function setup() {}
    const draw = () => {};
    function mousePressed() {}
    function helper() {}
  `,
  };
  expect(rewritten({ kind: 'expose-stages', line: 2 }, before, 1)).toEqual({
    'sketch.js': code`
    import { shade } from './palette.js';
    export function setup() {}
    const draw = () => {};
    function mousePressed() {}

    window.setup = setup;
    window.draw = draw;
    window.mousePressed = mousePressed;
    function helper() {}
  `,
  });
});

test('const and let', () => {
  const before = code`
    const setup = async () => {
      createCanvas(40, 40);
    };
    let draw = () => background(0);
  `;
  expect(rewritten({ kind: 'expose-stages', line: 1 }, before, 1)).toBe(code`
    async function setup() {
      createCanvas(40, 40);
    }
    let draw = () => background(0);

    window.draw = draw;
  `);
});

test('nested functions, but not one that is a helper', () => {
  const before = code`
    (function () {
      function setup() {}
      function keyPressed() {}
      addEventListener('keydown', keyPressed);
      function draw() {}
    })();
  `;
  expect(rewritten({ kind: 'expose-stages', line: 2 }, before, 1)).toBe(code`
    (function () {
      function setup() {}
      function keyPressed() {}
      addEventListener('keydown', keyPressed);
      function draw() {}

      window.setup = setup;
      window.draw = draw;
    })();
  `);
});

test('in instance mode, to the instance', () => {
  const before = code`
    new p5((p) => {
      function setup() { p.createCanvas(9, 9); }
    });
  `;
  expect(rewritten({ kind: 'expose-stages', line: 2 }, before, 1)).toBe(code`
    new p5((p) => {
      function setup() { p.createCanvas(9, 9); }

      p.setup = setup;
    });
  `);
});

test('declines when nothing is hidden', () => {
  const before = code`
    function setup() {}
  `;
  expect(rewritten({ kind: 'expose-stages', line: 1 }, before, 1).declined).toContain(
    'No function that p5 should call is hidden from it there.',
  );
});
