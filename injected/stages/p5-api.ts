import type { P5 } from '../registry/p5-shape.ts';

/** What watchers need to know of the difference between p5 1.x and 2.x. */
export interface P5Api {
  /** Whether p5 waits for the promise of a hook, of setup and of draw. */
  awaits: boolean;
  beforeDraw: string;
  afterDraw: string;
  /** The object that holds a list of hooks for each stage. */
  registry(p5: P5): unknown;
}

export function isInFrame({ beforeDraw, afterDraw }: P5Api, stage: string): boolean {
  return stage === beforeDraw || stage === afterDraw;
}
