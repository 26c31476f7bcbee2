// When `check` has seen enough, if it was given no duration.
import type { Model, Sketch } from '../trace/model.ts';

const ENOUGH_FRAMES = 10;
const QUIET = 700;
// 1.x starts a global sketch only after it has asked for its translations, and a page may load p5 late.
const WAIT_FOR_A_SKETCH = 3000;
const WAIT_WHEN_STUCK = 8000;
const LONGEST_RECORDING = 30_000;

export interface Progress {
  loaded: boolean;
  elapsed: number;
  /** Since the load event, or since anything but a frame happened. */
  quietFor: number;
}

export function hasSettled({ sketches, spans }: Model, { loaded, elapsed, quietFor }: Progress): boolean {
  if (elapsed >= LONGEST_RECORDING || quietFor >= WAIT_WHEN_STUCK) return true;
  if (!loaded) return false;
  // A sketch that loads something every frame is never quiet.
  const drawsSteadily = (sketch: Sketch): boolean => sketch.frames >= 20 * ENOUGH_FRAMES;
  const startedUpAt = Math.max(...sketches.map(({ firstFrameAt }) => firstFrameAt ?? Infinity));
  if (spans.some(({ state, start }) => state === 'pending' && (!sketches.length || start <= startedUpAt))) {
    return false;
  }
  if (!sketches.length) return quietFor >= WAIT_FOR_A_SKETCH;
  if (sketches.every(drawsSteadily)) return true;
  if (spans.some(({ state }) => state === 'pending')) return false;
  return quietFor >= (sketches.every(({ frames }) => frames >= ENOUGH_FRAMES) ? QUIET : 2 * QUIET);
}
