// p5 knows a stage by its exact name.
import type { Node } from 'estree';
import { decline } from './decline.ts';
import type { Sketch } from './reading/sketch.ts';
import { namesOfStage, stageOf, stagesNamed } from './reading/stages.ts';
import { nameOf } from './reading/syntax.ts';
import type { Rewrite } from './rewrite.ts';
import { rename } from './writing/text.ts';

export function renameStage(sketch: Sketch, url: string, line: number, from: string, to: string): Rewrite {
  const here = sketch.nodesAt(url, line).filter((node) => nameOf(node) === from);
  const stage = stagesNamed(sketch, from).find(({ key }) => here.includes(key));
  // In a module or another function, it is a variable that p5 does not see yet.
  const declared = here.find(sketch.isDeclaration);
  const names = stage ? namesOfStage(sketch, stage) : sketch.mentionsOf(declared && sketch.binding(declared));
  if (!names.length) decline(`No function ${from}() was found on line ${line}.`);

  const isInTheWay = (node: Node): boolean => {
    const binding = sketch.binding(node);
    const block = typeof binding === 'object' && (binding.scope.block as Node);
    return (
      nameOf(node) === to &&
      Boolean(block && names.some((name) => sketch.binding(name) && sketch.isInside(name, block)))
    );
  };
  const other = stageOf(sketch, to, stage?.owner ?? 'window')?.key ?? sketch.nodes.find(isInTheWay);
  if (other) {
    decline(`There is a ${to} already, at ${sketch.place(other)}. Make one function of it and ${from}().`);
  }
  return {
    sketch: sketch.edited(rename(sketch, names, to, { keys: true })),
    step: `Rename ${from}() to ${to}(), the name that p5 looks for.`,
  };
}
