import type { GraphShape } from './graph-shape.ts';
import { layOut } from './layout.ts';

onmessage = ({ data }: MessageEvent<{ shape: GraphShape; aspect: number }>) =>
  postMessage(layOut(data.shape, data.aspect));
