// Lets loads that wait for each other, and need not, run side by side.
import type { CallExpression, Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { changesOthers } from '../awaiting/await-marked.ts';
import { reachOf } from '../reading/calls.ts';
import { effectsOf, overlap } from '../reading/effects.ts';
import { functionsOf } from '../reading/functions.ts';
import { hasCallback, isLoad, loadsAmong } from '../reading/loads.ts';
import { remembered } from '../reading/remember.ts';
import type { Sketch } from '../reading/sketch.ts';
import { allNodes, calledName, objectOf, statementsOf } from '../reading/syntax.ts';
import { hasLongString, linesOf, remove } from '../writing/statements.ts';
import {
  endWithComment,
  fileText,
  guardBefore,
  indentOf,
  replace,
  splice,
  startsLine,
  styleAt,
} from '../writing/text.ts';

const LINE_LENGTH = 80;

/** A statement that waits for one load, and keeps its result. */
export interface Store {
  statement: Node;
  /** `=`, `push`, or the word that declares. */
  how: string;
  /** The variable, or the list that is pushed to. */
  target: Node;
  awaited: Node;
  call: CallExpression;
}

/** A load or a helper's call that does nothing but fetch a value. */
export function fetchIn(sketch: Sketch, node: Node | null | undefined): CallExpression | undefined {
  const call = node?.type === 'AwaitExpression' ? node.argument : undefined;
  if (call?.type !== 'CallExpression' || allNodes(call).some(({ type }) => type === 'AwaitExpression')) {
    return undefined;
  }
  const loads = loadsAmong(sketch, reachOf(sketch, [call]).nodes);
  const isFetch = isLoad(sketch, call) || (loads.length > 0 && functionsOf(sketch, call.callee).length > 0);
  return isFetch && !loads.some((load) => hasCallback(sketch, load)) && !changesOthers(sketch, call)
    ? call
    : undefined;
}

/** Where a statement puts a value, if finding that place has no effect of its own. */
export function placeIn(
  sketch: Sketch,
  statement: Node,
): { how: string; target: Node; value: Node } | undefined {
  const place = (how: string, target?: Node, value?: Node | null): ReturnType<typeof placeIn> =>
    target && value && allNodes(target).every(({ type }) => !/Call|Update|Assignment|Await/.test(type))
      ? { how, target, value }
      : undefined;
  if (statement.type === 'VariableDeclaration' && statement.declarations.length === 1) {
    return place(statement.kind, statement.declarations[0]?.id, statement.declarations[0]?.init);
  }
  const step = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (step?.type === 'AssignmentExpression' && step.operator === '=') {
    return place('=', step.left, step.right);
  }
  const isPush =
    step?.type === 'CallExpression' && calledName(step) === 'push' && step.arguments.length === 1;
  return isPush && !functionsOf(sketch, step.callee).length
    ? place('push', objectOf(step.callee), step.arguments[0])
    : undefined;
}

export function storeIn(sketch: Sketch, statement: Node): Store | undefined {
  const place = placeIn(sketch, statement);
  const call = fetchIn(sketch, place?.value);
  return place && call && { statement, how: place.how, target: place.target, awaited: place.value, call };
}

export function canJoin(sketch: Sketch, run: readonly Store[], next: Store): boolean {
  const [first] = run;
  if (
    !first ||
    first.how !== next.how ||
    hasLongString(sketch, next.call) ||
    hasLongString(sketch, first.call)
  ) {
    return false;
  }
  if (next.how === 'push' && sketch.text(first.target) !== sketch.text(next.target)) return false;
  const { mentions } = effectsOfOne(sketch, next.call);
  return !run.some(({ target }) => overlap(mentions, effectsOfOne(sketch, target).writes));
}

const effectsOfOne = remembered((sketch: Sketch, node: Node) => effectsOf(sketch, [node]));

/** One Promise.all in the place of the first statement. The comments among neighbours stay with their loads. */
export function joinEdits(sketch: Sketch, run: readonly Store[]): Edit[] {
  const [{ statement: first, how, target }] = run as [Store];
  const { eol, step, semi } = styleAt(sketch, first);
  const [text, indent, siblings] = [
    fileText(sketch, first),
    indentOf(sketch, first),
    statementsOf(sketch.parent(first)),
  ];
  const edits: Edit[] = [];
  const items: string[] = [];
  let end = sketch.start(first);
  run.forEach(({ statement, call }, index) => {
    const isNeighbour = siblings[siblings.indexOf(first) + index] === statement;
    const gap = isNeighbour ? text.slice(end, sketch.start(statement)).trim() : '';
    const comment = text.slice(sketch.end(statement), endWithComment(sketch, statement));
    if (gap) items.push(...linesOf(sketch, statement, gap));
    items.push(...linesOf(sketch, statement, `${sketch.text(call)},${comment}`));
    if (isNeighbour) end = endWithComment(sketch, statement);
    else edits.push(remove(sketch, statement));
  });
  const list = (lines: string[]): string =>
    `[${lines.map((line) => eol + (line && indent + step + line)).join('')}${eol}${indent}]`;
  const targets = run.map((store) => sketch.text(store.target));
  const names =
    targets.join(', ').length > LINE_LENGTH
      ? list(targets.map((name) => `${name},`))
      : `[${targets.join(', ')}]`;
  const isInLine =
    !startsLine(sketch, first) && items.length === run.length && items.every((item) => item.endsWith(','));
  const all = `await Promise.all(${isInLine ? `[${items.join(' ').slice(0, -1)}]` : list(items)})`;
  const joined =
    how === 'push'
      ? `${sketch.text(target)}.push(...${all})`
      : `${how === '=' ? guardBefore(sketch, first) : `${how} `}${names} = ${all}`;
  const ending = /^[ \t]*\r?\n/.test(text.slice(end)) ? semi : ';';
  return [splice(sketch, first, sketch.start(first), end, joined + ending), ...edits];
}

/** Joins each run of neighbours in a block. */
export function joinRuns(sketch: Sketch, block: Node): Edit[] {
  const runs: Store[][] = [[]];
  for (const statement of statementsOf(block)) {
    const [store, run] = [storeIn(sketch, statement), runs.at(-1) ?? []];
    if (store && canJoin(sketch, run, store)) run.push(store);
    else runs.push(store ? [store] : []);
  }
  return runs.filter((run) => run.length > 1).flatMap((run) => joinEdits(sketch, run));
}

/** `[await a, await b]` becomes `await Promise.all([a, b])`. */
export function joinList(sketch: Sketch, list: Node): Edit[] {
  if (
    list.type !== 'ArrayExpression' ||
    list.elements.length < 2 ||
    sketch.parent(list)?.type === 'MemberExpression'
  ) {
    return [];
  }
  if (!list.elements.every((element) => fetchIn(sketch, element))) return [];
  const [start, end] = [sketch.start(list), sketch.end(list)];
  return [
    splice(sketch, list, start, start, 'await Promise.all('),
    ...(list.elements as Node[]).map((element) =>
      replace(sketch, element, sketch.text(element).replace(/^await\s*/, '')),
    ),
    splice(sketch, list, end, end, ')'),
  ];
}
