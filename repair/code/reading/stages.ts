// The functions that a sketch gives to p5, in any of the ways to write them.
import type { Node } from 'estree';
import { functionsOf, givenName } from './functions.ts';
import { perSketch } from './remember.ts';
import type { Binding, Sketch } from './sketch.ts';
import { calledName, memberName, nameOf, objectOf, statementsOf, type Fn } from './syntax.ts';

export const EVENT_FUNCTION =
  /^(mouse(Pressed|Released|Clicked|Moved|Dragged|Wheel)|doubleClicked|key(Pressed|Released|Typed)|touch(Started|Moved|Ended)|device(Moved|Turned|Shaken)|windowResized)$/;

export const isEventFunction = (sketch: Sketch, fn: Fn): boolean =>
  EVENT_FUNCTION.test(givenName(sketch, fn) ?? '');

export interface Stage {
  fn: Fn;
  /** The name, where it is given. */
  key: Node;
  /** The statement that gives it. */
  statement: Node;
  /** `window`, or the variable of an instance. */
  owner: Binding;
  /** What comes before a member's name there: `p.`, `window.` or nothing. */
  prefix: string;
}

const sketchFunctionsOf = perSketch((sketch: Sketch) =>
  sketch.nodes.flatMap((node) =>
    node.type === 'NewExpression' && nameOf(node.callee) === 'p5' && node.arguments[0]
      ? functionsOf(sketch, node.arguments[0])
      : [],
  ),
);

/** Whether it is given to `new p5()`. */
export const isSketchFunction = (sketch: Sketch, fn: Fn): boolean => sketchFunctionsOf(sketch).includes(fn);

const instancesOf = perSketch((sketch: Sketch) => {
  const given = sketch.nodes.map((node) =>
    node.type === 'AssignmentExpression' && /^(preload|setup)$/.test(memberName(node.left) ?? '')
      ? objectOf(node.left)
      : undefined,
  );
  const names = [...sketchFunctionsOf(sketch).map(({ params }) => params[0]), ...given];
  return new Set(names.flatMap((name) => (name && sketch.binding(name)) ?? []));
});

/** Whether this is the `p` of a sketch in instance mode. */
export function isInstance(sketch: Sketch, node: Node): boolean {
  const binding = sketch.binding(node);
  return binding !== undefined && binding !== 'window' && instancesOf(sketch).has(binding);
}

/** The statement of a block, or of the script, that holds a node. */
export const statementAround = (sketch: Sketch, node: Node): Node =>
  [node, ...sketch.ancestors(node)].find((next) => statementsOf(sketch.parent(next)).includes(next)) ?? node;

function definition(sketch: Sketch, key: Node): { value: Node; object?: Node } | undefined {
  const parent = sketch.parent(key) as Node;
  const outer = sketch.parent(parent);
  if (parent.type === 'MemberExpression' && parent.property === key && !parent.computed) {
    const isAssigned = outer?.type === 'AssignmentExpression' && outer.left === parent;
    return isAssigned ? { value: outer.right, object: parent.object } : undefined;
  }
  if (parent.type === 'Property' && parent.key === key && outer) {
    const call = sketch.parent(outer);
    const isAssign = call?.type === 'CallExpression' && calledName(call) === 'assign';
    return isAssign && nameOf(objectOf(call.callee)) === 'Object'
      ? { value: parent.value, object: call.arguments[0] }
      : undefined;
  }
  if (typeof sketch.binding(key) !== 'string') return undefined;
  if (parent.type === 'FunctionDeclaration') return { value: parent };
  if (parent.type === 'VariableDeclarator' && parent.id === key && parent.init) return { value: parent.init };
  return parent.type === 'AssignmentExpression' && parent.left === key ? { value: parent.right } : undefined;
}

/** In the order of the page, so the last one of an owner is the one that p5 calls. */
export function stagesNamed(sketch: Sketch, name: string): Stage[] {
  return sketch.nodes.flatMap((key) => {
    const { value, object } = (nameOf(key) === name && definition(sketch, key)) || {};
    const fn = value && functionsOf(sketch, value).at(-1);
    const named = object ? sketch.binding(object) : 'window';
    const owner = named === 'globalThis' ? 'window' : named;
    if (!fn || !owner || (object && owner !== 'window' && !isInstance(sketch, object))) return [];
    const prefix = object ? `${sketch.text(object)}.` : '';
    return [{ fn, key, statement: statementAround(sketch, key), owner, prefix }];
  });
}

export const stageOf = (sketch: Sketch, name: string, owner: Binding): Stage | undefined =>
  stagesNamed(sketch, name).findLast((stage) => stage.owner === owner);

/** Every place that names a stage: where it is given, and where the user's code calls it. */
export function namesOfStage(sketch: Sketch, { key, owner, fn }: Stage): Node[] {
  return sketch.nodes.filter((node) => {
    if (nameOf(node) !== nameOf(key)) return false;
    const parent = sketch.parent(node) as Node;
    if (node === key) return true;
    if (parent.type !== 'MemberExpression' || parent.property !== node) {
      return sketch.binding(node) !== undefined && functionsOf(sketch, node).includes(fn);
    }
    return sketch.binding(parent.object) === owner;
  });
}
