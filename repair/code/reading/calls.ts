// Who runs whom.
import type { CallExpression, Node } from 'estree';
import { accessorsOf, classesOf, functionsOf } from './functions.ts';
import { isLoad } from './loads.ts';
import { perSketch, remembered } from './remember.ts';
import type { Sketch } from './sketch.ts';
import { calledName, memberName, nameOf, objectOf, ownNodes, type Fn } from './syntax.ts';

/** A place where a function is run. One that is `handed` to other code runs in a way that cannot be followed. */
export interface Run {
  how: 'call' | 'new' | 'forEach' | 'map' | 'callback' | 'handed';
  /** The expression that stands for the function. */
  use: Node;
  call: CallExpression;
  fn: Fn;
}

const RUNS_AT_ONCE = /^(filter|find\w*|flatMap|reduce\w*|some|every|sort|toSorted|replace\w*)$/;

/** A load, or the then() of one. */
function isOfLoad(sketch: Sketch, node: Node): boolean {
  const object = node.type === 'CallExpression' && calledName(node) === 'then' && objectOf(node.callee);
  return object ? isOfLoad(sketch, object) : isLoad(sketch, node);
}

function howArgumentRuns(sketch: Sketch, call: CallExpression): Run['how'] | undefined {
  const name = memberName(call.callee) ?? '';
  const holder = sketch.parent(call);
  // The second is a callback in a wrapper.
  if (
    isOfLoad(sketch, call) ||
    (!functionsOf(sketch, call.callee).length && name === '' && holder && isOfLoad(sketch, holder))
  ) {
    return 'callback';
  }
  if (functionsOf(sketch, call.callee).length || RUNS_AT_ONCE.test(name)) return 'handed';
  if (name === 'map') return sketch.parent(call)?.type === 'ExpressionStatement' ? 'forEach' : 'map';
  if (/^from(Async)?$/.test(name) && nameOf(objectOf(call.callee)) === 'Array') return 'map';
  return name === 'forEach' ? name : undefined;
}

export const runsAt = remembered((sketch: Sketch, node: Node): Run[] => {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return [];
  const runs = (how: Run['how'] | undefined, use: Node): Run[] =>
    how ? functionsOf(sketch, use).map((fn) => ({ how, use, call: node, fn })) : [];
  const callee = (/^(call|apply)$/.test(calledName(node) ?? '') && objectOf(node.callee)) || node.callee;
  const isNew = node.type === 'NewExpression' || callee.type === 'Super';
  const how = node.arguments.length ? howArgumentRuns(sketch, node) : undefined;
  return [
    ...(isLoad(sketch, node) ? [] : runs(isNew ? 'new' : 'call', callee)),
    ...node.arguments.flatMap((argument) => runs(how, argument)),
  ];
});

const allRuns = perSketch((sketch: Sketch) => {
  const table = new Map<Fn, Run[]>();
  for (const run of sketch.nodes.flatMap((node) => runsAt(sketch, node))) {
    if (!table.get(run.fn)?.push(run)) table.set(run.fn, [run]);
  }
  return table;
});

export const runsOf = (sketch: Sketch, fn: Fn): Run[] => allRuns(sketch).get(fn) ?? [];

export interface Reach {
  nodes: Node[];
  functions: Set<Fn>;
}

/** All the code that runs when this code does, through helpers, and through loads' callbacks unless told not to. */
export function reachOf(sketch: Sketch, code: readonly Node[], { callbacks = true } = {}): Reach {
  const nodes = new Set(code.flatMap(ownNodes));
  const functions = new Set<Fn>();
  const add = (parts: Node[]): void => parts.flatMap(ownNodes).forEach((inner) => nodes.add(inner));
  for (const node of nodes) {
    for (const { fn, how } of runsAt(sketch, node)) {
      if (functions.has(fn) || (how === 'callback' && !callbacks)) continue;
      functions.add(fn);
      add([...fn.params, fn.body]);
    }
    for (const { name, fn } of accessorsOf(sketch)) {
      if (name !== memberName(node) || functions.has(fn)) continue;
      functions.add(fn);
      add([fn.body]);
    }
    // A class's fields are set by `new`.
    if (node.type === 'NewExpression') add(classesOf(sketch, node.callee).map(({ body }) => body));
  }
  return { nodes: [...nodes], functions };
}
