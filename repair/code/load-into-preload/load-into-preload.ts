// p5 1.x waits only for the loads that start in preload().
import type { CallExpression, Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { decline } from '../decline.ts';
import { checkNames, intoPreload } from '../moving/into-stage.ts';
import { declaredBy, linesFor, removeWithComments } from '../moving/pieces.ts';
import { titleOf } from '../reading/functions.ts';
import { hasCallback, isUsed, loadsAmong } from '../reading/loads.ts';
import type { Sketch } from '../reading/sketch.ts';
import { stageOf, stagesNamed, type Stage } from '../reading/stages.ts';
import { calledName, isFunction, nameOf, ownNodes, stringOf, type Fn } from '../reading/syntax.ts';
import type { Rewrite } from '../rewrite.ts';
import { linesOf } from '../writing/statements.ts';
import { rename, replace, styleAt } from '../writing/text.ts';
import { isConstant, movableFor } from './movable.ts';
import { withoutAwait } from './without-await.ts';

export function loadIntoPreload(original: Sketch, url: string, line: number): Rewrite {
  if (original.context.api === 2) decline('p5 2.x does not call preload().');
  const here = original.nodesAt(url, line);
  // The line of an async setup() itself stands for the loads in it.
  const starting = here.filter(isFunction).filter((fn) => original.lineAt(fn, original.start(fn)) === line);
  const [meant] = loadsAmong(original, [
    ...here.toReversed(),
    ...starting.flatMap(({ body }) => ownNodes(body)),
  ]);
  const around = meant && original.functionAround(meant);
  if (!meant || !around) decline(`No load inside a function was found on line ${line}.`);
  const step = `Move ${calledName(meant)}() from ${titleOf(original, around)} into preload(), where p5 waits for the file.`;

  original.marked = [meant];
  let sketch = original.edited(withoutAwait(original, around));
  sketch = sketch.edited(clearNames(sketch));
  return { sketch: sketch.edited(moveLoads(sketch)), step };
}

function situation(sketch: Sketch): { meant: CallExpression; fn: Fn; stage: Stage; loads: CallExpression[] } {
  const [meant] = sketch.marked as [CallExpression];
  const fn = sketch.functionAround(meant) as Fn;
  const stages = [...stagesNamed(sketch, 'draw'), ...stagesNamed(sketch, 'setup')];
  const stage = stages.findLast(
    ({ owner, statement }) => owner === 'window' || sketch.isInside(fn, sketch.parent(statement) as Node),
  );
  if (!stage) decline('The sketch has no setup() or draw() beside which preload() could go.');
  const isLike = (load: CallExpression): boolean =>
    load === meant || (isUsed(sketch, load) && !hasCallback(sketch, load));
  return { meant, fn, stage, loads: loadsAmong(sketch, ownNodes(fn.body)).filter(isLike) };
}

/** A local variable that will be global must not take a name that is in use. */
function clearNames(sketch: Sketch): Edit[] {
  const { fn, loads } = situation(sketch);
  const taken: string[] = [];
  return movableFor(sketch, fn, loads)
    .flatMap(({ node }) => declaredBy(sketch, node))
    .flatMap((id) => {
      const isOther = (node: Node): boolean => {
        const binding = sketch.binding(node);
        const isOuter =
          typeof binding === 'string' ||
          (binding && sketch.isInside(fn, binding.scope.block as Node) && binding.scope.block !== fn);
        return nameOf(node) === id.name && Boolean(isOuter);
      };
      if (!sketch.context.p5Names.has(id.name) && !ON_WINDOW.test(id.name) && !sketch.nodes.some(isOther)) {
        return [];
      }
      const name = sketch.freshName(`loaded${id.name.charAt(0).toUpperCase()}${id.name.slice(1)}`, taken);
      taken.push(name);
      return rename(sketch, sketch.mentionsOf(sketch.binding(id)), name);
    });
}

/** A global `let` cannot have these names. */
const ON_WINDOW = /^(top|window|document|location)$/;

function moveLoads(sketch: Sketch): Edit[] {
  const { meant, fn, stage, loads } = situation(sketch);
  const { semi } = styleAt(sketch, stage.fn);
  const moved = movableFor(sketch, fn, loads).map(({ node }) => node);
  const hoisted = moved.flatMap((node) => declaredBy(sketch, node));
  const names = hoisted.map(({ name }) => name);
  const lines = moved.flatMap((node) => linesFor(sketch, node, { withComment: true }));
  const edits = moved.map((node) =>
    removeWithComments(sketch, node.type === 'VariableDeclarator' ? (sketch.parent(node) as Node) : node),
  );

  // A load that cannot take its statement along leaves a variable in its place.
  const taken = loads.filter(
    (load) => !moved.some((node) => sketch.isInside(load, node)) && isConstant(sketch, load),
  );
  for (const load of taken) {
    const name = sketch.freshName(nameFor(load), names);
    names.push(name);
    lines.push(...linesOf(sketch, load, `${name} = ${sketch.text(load)}${semi}`));
    edits.push(replace(sketch, load, name));
  }
  if (!taken.includes(meant) && !moved.some((node) => sketch.isInside(meant, node))) {
    decline(
      `The load at ${sketch.place(meant)} depends on things that are not there yet when preload() runs.`,
    );
  }
  const target = stageOf(sketch, 'preload', stage.owner)?.fn ?? stage.key;
  const bindings = hoisted.flatMap((id) => sketch.binding(id) ?? []);
  checkNames(sketch, [...moved, ...taken], target, bindings);
  return [
    ...intoPreload(sketch, stage, 'last', lines, names.length ? [`let ${names.join(', ')}${semi}`] : []),
    ...edits,
  ];
}

/** `catImage` for `loadImage('pictures/cat.png')`. */
function nameFor(load: CallExpression): string {
  const file =
    /([a-z][a-z\d]*)[^/]*$/i.exec(stringOf(load.arguments[0])?.replace(/\?.*/, '') ?? '')?.[1] ?? 'loaded';
  return file.charAt(0).toLowerCase() + file.slice(1) + (calledName(load) ?? '').replace('load', '');
}
