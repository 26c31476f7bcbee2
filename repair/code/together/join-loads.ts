// Every way to let loads run side by side, over some of the sketch's code.
import type { Node } from 'estree';
import type { Edit } from '../../edit.ts';
import type { Sketch } from '../reading/sketch.ts';
import { joinCallbackLoop } from './callback-loops.ts';
import { joinLoop, joinObject } from './loops.ts';
import { joinList, joinRuns } from './runs.ts';

/**
 * `codeOf` gives the nodes to look at, outer ones first. `isUnseen` tells whether draw() cannot run meanwhile,
 * and so would not see a list that holds promises for a while.
 */
export function joinLoads(
  first: Sketch,
  codeOf: (sketch: Sketch) => { nodes: Node[]; isUnseen(node: Node): boolean },
): Sketch {
  let sketch = first;
  // One at a time, since each needs a name of its own.
  for (let edits: Edit[] | undefined = []; edits;) {
    sketch = sketch.edited(edits);
    edits = codeOf(sketch)
      .nodes.map((node) => joinCallbackLoop(sketch, node))
      .find(({ length }) => length);
  }
  for (const join of [joinLoop, joinObject, joinList, joinRuns]) {
    const { nodes, isUnseen } = codeOf(sketch);
    const done: Node[] = [];
    const edits = nodes.flatMap((node) => {
      // An outer loop has taken the loads of its inner ones.
      if (join === joinLoop && done.some((outer) => sketch.isInside(node, outer))) return [];
      const found = join(sketch, node);
      if (!found.length || ((join === joinLoop || join === joinObject) && !isUnseen(node))) return [];
      done.push(node);
      return found;
    });
    sketch = sketch.edited(edits);
  }
  return sketch;
}
