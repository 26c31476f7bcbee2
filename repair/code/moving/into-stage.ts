// Puts code into a stage, which is made if the sketch has none.
import type { Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { decline } from '../decline.ts';
import type { Binding, Sketch } from '../reading/sketch.ts';
import { stageOf, type Stage } from '../reading/stages.ts';
import { allNodes, nameOf, returnsOf } from '../reading/syntax.ts';
import { insertBefore, insertInto, newStage } from '../writing/statements.ts';

/** Declines if a name in the code would mean something else in the function. `hoisted` variables move along. */
export function checkNames(
  sketch: Sketch,
  code: readonly Node[],
  target: Node,
  hoisted: readonly Binding[] = [],
): void {
  const blockOf = (node: Node): Node | undefined => {
    const binding = sketch.binding(node);
    return typeof binding === 'object' ? (binding.scope.block as Node) : undefined;
  };
  const own = allNodes(target)
    .filter((node) => sketch.isDeclaration(node) && blockOf(node) === target)
    .map(nameOf);
  for (const piece of code) {
    for (const node of allNodes(piece)) {
      const [binding, block] = [sketch.binding(node), blockOf(node)];
      if (!binding || (block && sketch.isInside(block, piece))) continue;
      const isOutOfSight = block && !sketch.isInside(target, block) && !hoisted.includes(binding);
      if (isOutOfSight || own.includes(nameOf(node))) {
        decline(
          `The code at ${sketch.place(node)} cannot move, since ${sketch.text(node)} would mean something else there.`,
        );
      }
    }
  }
}

export function intoPreload(
  sketch: Sketch,
  beside: Stage,
  where: 'first' | 'last',
  lines: string[],
  above: string[] = [],
): Edit[] {
  const preload = stageOf(sketch, 'preload', beside.owner);
  const gap = above.length ? [...above, ''] : [];
  if (!preload) {
    return [
      insertBefore(sketch, beside.statement, [...gap, ...newStage(sketch, beside, 'preload', lines), '']),
    ];
  }
  if (where === 'last' && returnsOf(preload.fn).length) {
    decline('preload() has a return, so code that is added to it might not run.');
  }
  return [
    ...(gap.length ? [insertBefore(sketch, preload.statement, gap)] : []),
    ...insertInto(sketch, preload.fn, where, lines),
  ];
}
