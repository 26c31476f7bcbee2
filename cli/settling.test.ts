import { expect, test } from 'vitest';
import { hasSettled } from './settling.ts';

const drawing = { frames: 30, firstFrameAt: 500 };
const pending = (start) => ({ state: 'pending', start });

test.each([
  ['a quiet sketch that draws', [drawing], [], 800, true],
  ['a sketch that has only just drawn', [drawing], [], 100, false],
  ['a slow load', [{ frames: 0 }], [pending(100)], 5000, false],
  ['a load that is stuck', [{ frames: 0 }], [pending(100)], 8000, true],
  ['p5 with no sketch yet', [], [], 1500, false],
  ['a sketch without draw', [{ frames: 0 }], [], 1500, true],
  ['a sketch that loads in every frame', [{ ...drawing, frames: 200 }], [pending(4000)], 0, true],
])('%s', (_, sketches, spans, quietFor, settled) => {
  expect(hasSettled({ sketches, spans }, { loaded: true, elapsed: 9000, quietFor })).toBe(settled);
});
