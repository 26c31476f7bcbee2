// Which of a function's code can run earlier, in preload(), and do the same.
import type { CallExpression, Node } from 'estree';
import { needsCanvas, piecesOf, type Piece } from '../moving/pieces.ts';
import { reachOf } from '../reading/calls.ts';
import { conflict, isWritten } from '../reading/effects.ts';
import { hasCallback, isUsed, loadsAmong } from '../reading/loads.ts';
import type { Sketch } from '../reading/sketch.ts';
import { isSketchFunction, stagesNamed } from '../reading/stages.ts';
import { allNodes, calledName, ownNodes, rootOf, type Fn } from '../reading/syntax.ts';

/** The statements that hold the loads, and the earlier ones that those need, in their order. */
export function movableFor(sketch: Sketch, fn: Fn, loads: readonly CallExpression[]): Piece[] {
  const isStage = (name: string): boolean => stagesNamed(sketch, name).some((stage) => stage.fn === fn);
  if (!isStage('setup') && !isStage('draw')) return [];
  const pieces = piecesOf(sketch, fn.body);
  const moved = new Set<Piece>();
  for (const [index, piece] of pieces.entries()) {
    const own = loads.filter((load) => sketch.isInside(load, piece.node));
    if (!own.length || !own.every((load) => isOnlyStored(sketch, load))) continue;
    const group = [piece];
    for (const earlier of pieces.slice(0, index).reverse()) {
      if (group.some((later) => conflict(earlier, later))) group.unshift(earlier);
    }
    // draw() runs again and again, so only a load that is the same each time can leave it.
    const isSame =
      isStage('setup') ||
      (group.length === 1 &&
        /Declarator|Expression/.test(piece.node.type) &&
        own.every((load) => isConstant(sketch, load)) &&
        !/\.push\(/.test(sketch.text(piece.node)));
    const mayLeave = pieces
      .slice(0, index)
      .some(({ node }) => ownNodes(node).some(({ type }) => type === 'ReturnStatement'));
    if (
      isSame &&
      !mayLeave &&
      group.every((next) => canRunEarly(sketch, next)) &&
      !readsLoaded(sketch, group)
    ) {
      for (const next of group) moved.add(next);
    }
  }
  return pieces.filter((piece) => moved.has(piece));
}

function canRunEarly(sketch: Sketch, piece: Piece): boolean {
  const parent = sketch.parent(piece.node);
  const isOneOfMany = parent?.type === 'VariableDeclaration' && parent.declarations.length > 1;
  const hasOwnFlow = ownNodes(piece.node).some(({ type }) => /^(Return|Await|This)/.test(type));
  return !isOneOfMany && !hasOwnFlow && !needsCanvas(piece);
}

/** Whether the load's result is put away, and not looked into. */
function isOnlyStored(sketch: Sketch, node: Node): boolean {
  const parent = sketch.parent(node) as Node;
  if (/^(ArrayExpression|ObjectExpression|Property)$/.test(parent.type)) return isOnlyStored(sketch, parent);
  const isTakenApart = node.type === 'CallExpression' && targetOf(parent)?.type.endsWith('Pattern');
  return parent.type === 'ExpressionStatement' || (Boolean(targetOf(parent)) && !isTakenApart);
}

/** In preload(), a result is still empty for the code that follows its load. */
function readsLoaded(sketch: Sketch, group: readonly Piece[]): boolean {
  const { nodes } = reachOf(
    sketch,
    group.map(({ node }) => node),
    { callbacks: false },
  );
  const filled = loadsAmong(sketch, nodes).flatMap((load) => {
    const holder = sketch.ancestors(load).map(targetOf).find(Boolean);
    return holder ? ownNodes(rootOf(holder)).flatMap((name) => sketch.binding(name) ?? []) : [];
  });
  const targets = nodes.flatMap((node) => targetOf(node) ?? []).map(rootOf);
  const isPutAway = (node: Node): boolean =>
    targets.some((target) => sketch.isInside(node, target)) || calledName(sketch.parent(node)) === 'push';
  return nodes.some((node) => filled.includes(sketch.binding(node) ?? '') && !isPutAway(node));
}

/** Where a value is put: `a` for `a = …`, `let a = …` and `a.push(…)`. */
function targetOf(node: Node): Node | undefined {
  if (node.type === 'AssignmentExpression') return node.left;
  if (node.type === 'VariableDeclarator') return node.id;
  return node.type === 'CallExpression' && calledName(node) === 'push' ? node.callee : undefined;
}

/** Whether the load would be the same whenever it ran. */
export function isConstant(sketch: Sketch, load: CallExpression): boolean {
  if (hasCallback(sketch, load) || !isUsed(sketch, load)) return false;
  return load.arguments
    .flatMap((argument) => allNodes(argument))
    .every((node) => {
      const binding = sketch.binding(node);
      if (!binding) return !/^(This|Call|New)/.test(node.type);
      const writes = sketch.mentionsOf(binding).filter((use) => isWritten(sketch, use));
      const isSetOnce = writes.length === 1 && writes.every((use) => sketch.isDeclaration(use));
      const around = writes[0] && sketch.functionAround(writes[0]);
      const isInLoop =
        writes[0] &&
        sketch.parent(sketch.parent(sketch.parent(writes[0]) as Node) as Node)?.type.startsWith('For');
      return isSetOnce && !isInLoop && (!around || isSketchFunction(sketch, around));
    });
}
