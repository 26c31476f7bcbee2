// Where the content of a load's result is read. On 1.x a loader returns an empty object, and fills it later.
import type { Node } from 'estree';
import { endOf, startOf, type Script } from './parse.ts';
import { nodesAfter, nodesOfCall } from './sure-to-follow.ts';
import { enclosingFunction, isAssigned, isCalled, lastName, withinOf, functionNamed } from './syntax.ts';

/** Others, such as `setVolume`, work on an empty one too. */
const NEEDS_CONTENT =
  /^(get|find|match|textToPoints$|textBounds$|(forEach|map|filter|join|slice|splice|sort|reduce|includes|indexOf|pop|shift|resize|mask|play|loop|duration)$)/;
const TAKES_CONTENT = /^(image|background|texture|model|random|shuffle|join|keys|values|entries)$/;
const ONLY_SHOWS = /^(log|print|image|background)$/;
/** These are there from the start, and are filled in place. */
const KEPT_AS_IT_IS = /^(canvas|drawingContext|rows|columns|then)$/;

export function readAtOnce(script: Script, call: Node, target: Node): Node | undefined {
  if (script.parent(call)?.type === 'AwaitExpression' || !isWhole(script, call)) return undefined;
  // In draw, a later frame may be the one that is meant to read it.
  const isForLater =
    withinOf(script, call) === 'draw' && script.ancestors(call).some(({ type }) => type === 'IfStatement');
  if (isForLater) return undefined;
  const after = nodesAfter(script, call);
  // A line that only prints or paints it does no harm if other code uses it in time.
  const isUsedLater = script.nodes.some(
    (node) =>
      isTarget(script, node, target) && node !== target && !isAssigned(script, node) && !after.includes(node),
  );
  return firstRead(script, isUsedLater ? after.filter((node) => !isOnlyShown(script, node)) : after, target);
}

function isOnlyShown(script: Script, node: Node): boolean {
  return aroundInFunction(script, node).some(
    (outer) => outer.type === 'CallExpression' && ONLY_SHOWS.test(lastName(outer.callee) ?? ''),
  );
}

function isTarget(script: Script, node: Node, target: Node): boolean {
  return (
    node.type === target.type &&
    script.textOf(node) === script.textOf(target) &&
    variableOf(script, node) === variableOf(script, target)
  );
}

export function readInDraw(script: Script, target: Node): Node | undefined {
  const draw = functionNamed(script, 'draw');
  return draw && firstRead(script, nodesOfCall(script, draw), target);
}

/** The target is the result itself, not a list that holds it. */
function isWhole(script: Script, call: Node): boolean {
  return /^(VariableDeclarator|AssignmentExpression)$/.test(script.parent(call)?.type ?? '');
}

function firstRead(script: Script, nodes: Node[], target: Node): Node | undefined {
  for (const node of nodes) {
    if (!isTarget(script, node, target)) continue;
    // Code that asks whether it has arrived knows that it may not have.
    if (isTested(script, node) || isAssigned(script, node)) return undefined;
    if (
      readsContent(script, node) &&
      (enclosingFunction(script, node) === enclosingFunction(script, target) || !isConditional(script, node))
    ) {
      return node;
    }
  }
  return undefined;
}

/** Nothing for a global. */
function variableOf(script: Script, node: Node): unknown {
  if (node.type === 'MemberExpression') return variableOf(script, node.object);
  const variable = node.type === 'Identifier' ? script.reference(node)?.resolved : undefined;
  return variable && variable.scope.type !== 'global' ? variable : undefined;
}

function readsContent(script: Script, node: Node): boolean {
  const parent = script.parent(node);
  if (parent?.type === 'MemberExpression' && parent.object === node) {
    const member = lastName(parent) ?? '';
    if (isCalled(script, parent)) return NEEDS_CONTENT.test(member);
    const isOnlyKept = KEPT_AS_IT_IS.test(member) && script.parent(parent)?.type !== 'MemberExpression';
    return !isAssigned(script, parent) && !isOnlyKept;
  }
  if (parent?.type === 'CallExpression') {
    return parent.arguments[0] === node && TAKES_CONTENT.test(lastName(parent.callee) ?? '');
  }
  if (parent?.type === 'VariableDeclarator') return parent.init === node && parent.id.type !== 'Identifier';
  return /^(SpreadElement|For(In|Of)Statement)$/.test(parent?.type ?? '');
}

function isTested(script: Script, node: Node): boolean {
  const holds = (part: Node): boolean => startOf(part) <= startOf(node) && endOf(node) <= endOf(part);
  return aroundInFunction(script, node).some(
    (outer) =>
      ((outer.type === 'IfStatement' || outer.type === 'ConditionalExpression') && holds(outer.test)) ||
      (outer.type === 'LogicalExpression' && holds(outer.left)),
  );
}

/** A flag that a callback sets may guard it. */
function isConditional(script: Script, node: Node): boolean {
  return aroundInFunction(script, node).some(({ type }) =>
    /^(If|Switch)Statement|Conditional|Logical/.test(type),
  );
}

function aroundInFunction(script: Script, node: Node): Node[] {
  const ancestors = script.ancestors(node);
  return ancestors.slice(0, ancestors.indexOf(enclosingFunction(script, node) ?? script.program));
}
