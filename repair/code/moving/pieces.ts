// The parts of a block that can move by themselves: a statement, or one variable of a declaration.
import type { Identifier, Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { reachOf } from '../reading/calls.ts';
import { effectsOf, type Effects } from '../reading/effects.ts';
import { isLoad, isLoader, p5NameOf } from '../reading/loads.ts';
import type { Sketch } from '../reading/sketch.ts';
import { allNodes, isFunction, statementsOf } from '../reading/syntax.ts';
import { copyOf, linesOf, remove, startWithComments } from '../writing/statements.ts';
import { fileText, splice, styleAt } from '../writing/text.ts';

/** What needs no canvas, and changes nothing on it. */
const NEEDS_NO_CANVAS =
  /^([A-Z][A-Z_\d]*|load[A-Z]\w*|random\w*|noise\w*|(window|display)(Width|Height)|create(Vector|Image|\w+Dict)|color|lerpColor|abs|ceil|constrain|dist|exp|floor|fract|lerp|log|mag|map|max|min|norm|pow|round|sq|sqrt|a?(sin|cos|tan)2?|degrees|radians|int|float|str|boolean|char|hex|nf[cps]?|join|split\w*|trim|shuffle|append|day|hour|minute|month|second|year|getURL\w*|getItem)$/;
/** The browser has these too, so they are there before p5 is. */
const ALSO_BROWSERS = /^(print|focus|blur|close|open|stop|name|constructor|toString)$/;

export interface Piece extends Effects {
  node: Node;
  /** The names of p5 that it uses as it runs, through helpers too. */
  p5Names: string[];
  loads: boolean;
}

export const needsCanvas = ({ p5Names }: Piece): boolean =>
  p5Names.some((name) => !NEEDS_NO_CANVAS.test(name));

export function pieceOf(sketch: Sketch, node: Node): Piece {
  const { nodes } = reachOf(sketch, [node]);
  const p5Names = nodes.flatMap((inner) => {
    const [name, parent] = [p5NameOf(sketch, inner), sketch.parent(inner)];
    const isTested = parent?.type === 'UnaryExpression' && parent.operator === 'typeof';
    const isP5s = name && (sketch.context.p5Names.has(name) || isLoader(sketch, inner));
    return isP5s && !isTested && !ALSO_BROWSERS.test(name) ? [name] : [];
  });
  return { node, p5Names, loads: nodes.some((inner) => isLoad(sketch, inner)), ...effectsOf(sketch, [node]) };
}

/** Declarations that run nothing are left out. */
export function piecesOf(sketch: Sketch, block: Node): Piece[] {
  return statementsOf(block)
    .map((node) => (node.type === 'ExportNamedDeclaration' && node.declaration) || node)
    .flatMap((node): Node[] => {
      if (node.type === 'VariableDeclaration') {
        return node.declarations.filter(({ init }) => init && !isFunction(init));
      }
      return /^(FunctionDecl|Import|ExportNamed|ExportAll|Empty)/.test(node.type) ? [] : [node];
    })
    .map((node) => pieceOf(sketch, node));
}

export const declaredBy = (sketch: Sketch, node: Node): Identifier[] =>
  node.type === 'VariableDeclarator' ? (allNodes(node.id).filter(sketch.isDeclaration) as Identifier[]) : [];

/** The piece as a statement. A declaration becomes an assignment. */
export function linesFor(sketch: Sketch, node: Node, { withComment = false } = {}): string[] {
  if (node.type === 'VariableDeclarator') {
    const { semi } = styleAt(sketch, node);
    const guard = semi || node.id.type === 'Identifier' ? '' : ';';
    const text =
      guard + (node.id.type === 'ObjectPattern' ? `(${sketch.text(node)})` : sketch.text(node)) + semi;
    const statement = sketch.parent(node) as Node;
    return withComment
      ? [...commentsAbove(sketch, statement), ...copyOf(sketch, statement, text)]
      : linesOf(sketch, node, text);
  }
  return [...commentsAbove(sketch, node), ...copyOf(sketch, node)];
}

function commentsAbove(sketch: Sketch, statement: Node): string[] {
  const text = fileText(sketch, statement).slice(
    startWithComments(sketch, statement),
    sketch.start(statement),
  );
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}

export const removeWithComments = (sketch: Sketch, statement: Node): Edit =>
  remove(sketch, statement, startWithComments(sketch, statement));

/** Takes the pieces away. Their variables stay where they were declared, with no value. */
export function leaveDeclarations(sketch: Sketch, nodes: readonly Node[]): Edit[] {
  const declarations = new Set(nodes.map(sketch.parent));
  const keywords = [...declarations].flatMap((node) =>
    node?.type === 'VariableDeclaration' && node.kind === 'const'
      ? [splice(sketch, node, sketch.start(node), sketch.start(node) + 5, 'let')]
      : [],
  );
  const rest = nodes.map((node) => {
    if (node.type !== 'VariableDeclarator') return removeWithComments(sketch, node);
    return splice(
      sketch,
      node,
      sketch.start(node),
      sketch.end(node),
      declaredBy(sketch, node)
        .map(({ name }) => name)
        .join(', '),
    );
  });
  return [...keywords, ...rest];
}
