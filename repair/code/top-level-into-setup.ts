// p5's names do not exist until the sketch starts, so code at the top level that uses them has to wait for setup().
import type { Node } from 'estree';
import type { Edit } from '../edit.ts';

import { awaitMarked } from './awaiting/await-marked.ts';
import { mendMarkedLoads } from './awaiting/callbacks.ts';
import { lacksAwait } from './awaiting/promises.ts';
import { decline } from './decline.ts';
import { checkNames, intoPreload } from './moving/into-stage.ts';
import { leaveDeclarations, linesFor, needsCanvas, pieceOf, piecesOf, type Piece } from './moving/pieces.ts';
import { reachOf } from './reading/calls.ts';
import { conflict, effectsOf, overlap } from './reading/effects.ts';
import { loadsAmong } from './reading/loads.ts';
import type { Sketch } from './reading/sketch.ts';
import { stageOf, stagesNamed, type Stage } from './reading/stages.ts';
import { ownNodes, statementsOf } from './reading/syntax.ts';
import type { Rewrite } from './rewrite.ts';
import { insertAfter, insertBefore, insertInto, newStage } from './writing/statements.ts';

export function topLevelIntoSetup(original: Sketch, url: string, line: number): Rewrite {
  if (stagesNamed(original, 'setup').some(({ owner }) => owner !== 'window')) {
    decline('In instance mode, p5’s names belong to the instance, and are not global in setup() either.');
  }
  const here = new Set(original.nodesAt(url, line));
  const spared = topLevelPieces(original)
    .filter(({ p5Names }) => p5Names.length)
    .findIndex(({ node }) => reachOf(original, [node]).nodes.some((inner) => here.has(inner)));
  if (spared < 0) decline(`No code that uses p5 at the top level was found on line ${line}.`);
  const sketch = withSetup(original, spared);
  const setup = stageOf(sketch, 'setup', 'window') as Stage;
  const moved = piecesToMove(sketch, spared);
  checkCanMove(sketch, moved, setup);

  const early = sketch.context.api === 1 ? forPreload(sketch, moved) : [];
  const rest = moved.filter((piece) => !early.includes(piece));
  const late = afterCanvas(sketch, rest, setup);
  const lines = (pieces: Piece[]): string[] => pieces.flatMap(({ node }) => linesFor(sketch, node));
  const first = lines(rest.filter((piece) => !late?.pieces.includes(piece)));
  const edits: Edit[] = [
    ...(early.length ? intoPreload(sketch, setup, 'first', lines(early)) : []),
    ...leaveDeclarations(
      sketch,
      moved.map(({ node }) => node),
    ),
    ...(first.length && !late ? insertInto(sketch, setup.fn, 'first', first) : []),
    ...(late ? [insertAfter(sketch, late.canvas, lines(late.pieces))] : []),
  ];
  let next = sketch.edited(edits);
  // Apart, since both insertions can change the layout of a short function.
  if (first.length && late) {
    next = next.edited(insertInto(next, (stageOf(next, 'setup', 'window') as Stage).fn, 'first', first));
  }
  if (sketch.context.api === 2 && moved.some(({ loads }) => loads)) next = awaitLoadsOfSetup(next);
  const places = [early.length && 'preload()', rest.length && 'setup()'].filter(Boolean).join(' and ');
  return {
    sketch: next,
    step: `Move the code that uses p5 from the top level into ${places}, where p5 is ready.`,
  };
}

function withSetup(sketch: Sketch, spared: number): Sketch {
  if (stageOf(sketch, 'setup', 'window')) return sketch;
  const draw = stageOf(sketch, 'draw', 'window');
  if (draw) {
    return sketch.edited([
      insertBefore(sketch, draw.statement, [...newStage(sketch, draw, 'setup', []), '']),
    ]);
  }
  const { node } = piecesToMove(sketch, spared).at(-1) as Piece;
  const last = statementsOf(sketch.unit(node).script.program).at(-1) as Node;
  return sketch.edited([
    insertAfter(sketch, last, [...(last === node ? [] : ['']), ...newStage(sketch, last, 'setup', [])]),
  ]);
}

function topLevelPieces(sketch: Sketch): Piece[] {
  const pieces = sketch.units.flatMap(({ script }) => piecesOf(sketch, script.program));
  // From there on, p5's names exist.
  const start = pieces.findIndex(({ node }) => /^new p5\(\s*\)/.test(sketch.text(node)));
  return start < 0 ? pieces : pieces.slice(0, start);
}

/** Those that use p5, but for the first few, which ran well; and the later ones that have to keep their order with them. */
function piecesToMove(sketch: Sketch, spared: number): Piece[] {
  const pieces = topLevelPieces(sketch);
  const early = pieces.filter(({ p5Names }) => p5Names.length).slice(spared);
  const moved: Piece[] = [];
  for (const piece of pieces) {
    if (early.includes(piece) || moved.some((earlier) => conflict(earlier, piece))) moved.push(piece);
  }
  return moved;
}

function checkCanMove(sketch: Sketch, moved: Piece[], setup: Stage): void {
  const nodes = moved.map(({ node }) => node);
  for (const node of nodes) {
    if (/^(Class|Export)/.test(node.type) || sketch.isInside(setup.fn, node)) {
      decline(`The code at ${sketch.place(node)} uses p5 too early, and cannot move into setup().`);
    }
    const inner = ownNodes(node).filter((next) => next !== node && next.type === 'VariableDeclarator');
    const uses = inner.flatMap((next) =>
      'id' in next && next.id ? sketch.mentionsOf(sketch.binding(next.id)) : [],
    );
    const stray = uses.find((use) => !nodes.some((next) => sketch.isInside(use, next)));
    if (stray) {
      decline(
        `The code at ${sketch.place(node)} declares ${sketch.text(stray)}, which would be lost to the rest of the sketch.`,
      );
    }
  }
  checkNames(sketch, nodes, setup.fn);
}

/** On 1.x: the loads, what preload() uses, and what those need. */
function forPreload(sketch: Sketch, moved: Piece[]): Piece[] {
  const preload = stageOf(sketch, 'preload', 'window');
  const needed = effectsOf(sketch, preload ? [preload.fn.body] : []).mentions;
  const early: Piece[] = [];
  for (const piece of moved.toReversed()) {
    const isNeeded =
      overlap(piece.writes, needed) || early.some((later) => overlap(piece.writes, later.mentions));
    if (piece.loads || isNeeded) early.unshift(piece);
  }
  const sized = early.find(({ p5Names }) => p5Names.some((name) => /^(width|height)$/.test(name)));
  if (sized) {
    decline(
      `The code at ${sketch.place(sized.node)} is needed in preload(), but uses the canvas, which comes later.`,
    );
  }
  if (preload) {
    checkNames(
      sketch,
      early.map(({ node }) => node),
      preload.fn,
    );
  }
  return early;
}

function afterCanvas(
  sketch: Sketch,
  moved: Piece[],
  setup: Stage,
): { canvas: Node; pieces: Piece[] } | undefined {
  const makesCanvas = ({ p5Names }: Piece): boolean => p5Names.includes('createCanvas');
  const own = statementsOf(setup.fn.body).map((node) => pieceOf(sketch, node));
  const index = own.findIndex(makesCanvas);
  const pieces: Piece[] = [];
  for (const piece of moved) {
    if (needsCanvas(piece) || pieces.some((earlier) => conflict(earlier, piece))) pieces.push(piece);
  }
  if (!pieces.length || moved.some(makesCanvas)) return undefined;
  if (setup.fn.body.type !== 'BlockStatement') {
    decline('setup() needs braces before code can follow its createCanvas().');
  }
  const canvas = own[index]?.node;
  const needed = pieces.find((piece) =>
    own.slice(0, index + 1).some((step) => overlap(piece.writes, step.mentions)),
  );
  if (needed) {
    decline(
      `The code at ${sketch.place(needed.node)} needs the canvas, and setup() needs that code before it makes the canvas.`,
    );
  }
  return canvas && { canvas, pieces };
}

function awaitLoadsOfSetup(sketch: Sketch): Sketch {
  const { fn } = stageOf(sketch, 'setup', 'window') as Stage;
  const loads = new Set<Node>(loadsAmong(sketch, reachOf(sketch, [fn.body]).nodes));
  sketch.marked = loadsAmong(sketch, sketch.nodes).filter(
    (load) => loads.has(load) && lacksAwait(sketch, load),
  );
  return mendMarkedLoads(awaitMarked(sketch));
}
