import type { Size } from '../parts/use-size.ts';
import type { GraphShape } from './graph-shape.ts';
import { layOut } from './layout.ts';

onmessage = ({ data }: MessageEvent<{ shape: GraphShape; room: Size }>) =>
  postMessage(layOut(data.shape, data.room));
