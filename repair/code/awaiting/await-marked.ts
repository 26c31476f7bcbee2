// Awaits the marked calls. Their functions become async, so the calls of those are awaited in turn.
import type { CallExpression, Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { decline } from '../decline.ts';
import { runsOf, type Run } from '../reading/calls.ts';
import { effectsOf } from '../reading/effects.ts';
import { functionsOf, titleOf } from '../reading/functions.ts';
import { isLoad, isUsed } from '../reading/loads.ts';
import type { Sketch } from '../reading/sketch.ts';
import { isEventFunction, isSketchFunction, statementAround } from '../reading/stages.ts';
import { calledName, memberName, objectOf, returnsValue, type Fn } from '../reading/syntax.ts';
import { append, guardBefore, prepend, replace, splice } from '../writing/text.ts';
import { constructorIntoMethod } from './constructors.ts';
import { forEachIntoLoop } from './for-each.ts';
import { endOfChain, isAwaited } from './promises.ts';

export function awaitMarked(sketch: Sketch): Sketch {
  const edits: Edit[] = [];
  const waits = new Set<Node>(sketch.marked);
  const lists = new Map<Node, Run>();
  const waiting = new Set<Fn>();
  for (const call of waits) {
    const site = endOfChain(sketch, call);
    const fn = sketch.functionAround(site);
    const list = lists.get(call);
    if (isAwaited(sketch, site)) continue;
    // Such an event function cannot be async: p5 would no longer see it return false.
    const isAnswering = fn && isEventFunction(sketch, fn) && returnsValue(fn);
    if (isAnswering && !isUsed(sketch, site) && !isLoad(sketch, call)) continue;
    if (isAnswering) decline(`${titleOf(sketch, fn)} returns a value to p5, so it cannot wait for a file.`);
    checkCanWait(sketch, site, fn);

    const runs = fn ? runsOf(sketch, fn) : [];
    const isPassedOn =
      !list && fn?.body === site && runs.length > 0 && runs.every(({ how }) => how === 'map');
    if (!isPassedOn) edits.push(...awaitEdits(sketch, site, list));
    if (!fn || waiting.has(fn)) continue;
    waiting.add(fn);
    if (isConstructor(sketch, fn, runs)) return awaitMarked(constructorIntoMethod(sketch, fn));
    if (!isPassedOn) edits.push(...makeAsync(sketch, fn));
    for (const run of runs) {
      if (run.how === 'forEach') return awaitMarked(forEachIntoLoop(sketch, run));
      if (run.how === 'map') lists.set(run.call, run);
      if (run.how === 'handed') for (const inner of callsByReceiver(sketch, run)) waits.add(inner);
      // A load that nothing waits for may have a callback that waits.
      else if (run.how !== 'callback') waits.add(run.call);
    }
  }
  return sketch.edited(edits);
}

/** Where the user's function that is handed another calls it. One that only keeps it, as a button does, need not wait. */
function callsByReceiver(sketch: Sketch, { call, use, fn }: Run): Node[] {
  const refuse = (): never => {
    const to = calledName(call) ?? sketch.text(call.callee);
    decline(
      `A function that loads is handed to ${to}() at ${sketch.place(call)}, which would not wait for it.`,
    );
  };
  const receivers = functionsOf(sketch, call.callee);
  if (!receivers.length) refuse();
  return receivers.flatMap(({ params }) => {
    const param = params[(call.arguments as Node[]).indexOf(use)];
    if (param?.type !== 'Identifier') return refuse();
    return sketch.mentionsOf(sketch.binding(param)).flatMap((mention) => {
      const parent = sketch.parent(mention);
      if (mention === param || isLoad(sketch, parent)) return [];
      if (parent?.type === 'CallExpression' && parent.callee === mention) return [parent];
      return returnsValue(fn) ||
        /^(forEach|map|call|apply)$/.test(calledName(parent) ?? memberName(parent) ?? '')
        ? refuse()
        : [];
    });
  });
}

const isConstructor = (sketch: Sketch, fn: Fn, runs: Run[]): boolean => {
  const parent = sketch.parent(fn);
  return (
    (parent?.type === 'MethodDefinition' && parent.kind === 'constructor') ||
    runs.some(({ how }) => how === 'new')
  );
};

function checkCanWait(sketch: Sketch, site: Node, fn: Fn | undefined): void {
  const holder = fn && sketch.parent(fn);
  const inner = sketch
    .ancestors(site)
    .find((node) => node === fn || /^(PropertyDefinition|StaticBlock)$/.test(node.type));
  const where =
    (inner && inner !== fn && 'a field of a class') ||
    (!fn && !sketch.unit(site).script.isModule && 'the top level of a script') ||
    (holder && 'kind' in holder && /^[gs]et$/.test(holder.kind) && 'a getter or setter') ||
    (fn?.generator && 'a generator') ||
    (fn && !sketch.isInside(site, fn.body) && 'a default value of a parameter') ||
    (fn && isSketchFunction(sketch, fn) && 'the function that is given to new p5()');
  if (where) decline(`The call at ${sketch.place(site)} would need await, which cannot be used in ${where}.`);
}

export function makeAsync(sketch: Sketch, fn: Fn): Edit[] {
  if (fn.async) return [];
  const parent = sketch.parent(fn);
  const isMethod = parent?.type === 'MethodDefinition' || (parent?.type === 'Property' && parent.method);
  if (!isMethod) return [prepend(sketch, fn, 'async ')];
  const at = sketch.start(parent) + (/^static\s+/.exec(sketch.text(parent))?.[0].length ?? 0);
  return [splice(sketch, fn, at, at, 'async ')];
}

function awaitEdits(sketch: Sketch, site: Node, list: Run | undefined): Edit[] {
  const parent = sketch.parent(site) as Node;
  const needsBrackets =
    objectOf(parent) === site ||
    ('callee' in parent && parent.callee === site) ||
    (parent.type === 'BinaryExpression' && parent.operator === '**');
  const statement = statementAround(sketch, site);
  const guard =
    needsBrackets && sketch.start(statement) === sketch.start(site) ? guardBefore(sketch, statement) : '';
  const [open, close] = needsBrackets ? [`${guard}(await `, ')'] : ['await ', ''];
  // Side by side, the turns would make their changes in the order in which the files arrive.
  if (list && changesOthers(sketch, list.call)) {
    return [prepend(sketch, site, open), ...oneByOne(sketch, list.call), append(sketch, site, close)];
  }
  return [
    prepend(sketch, site, list ? `${open}Promise.all(` : open),
    append(sketch, site, list ? `)${close}` : close),
  ];
}

/** Whether the call changes anything but the objects that it makes. */
export function changesOthers(sketch: Sketch, call: CallExpression): boolean {
  const isOfNewObject = [call, ...call.arguments].some((node) =>
    /\bnew [\w$.]+\(\)\./.test(sketch.text(node)),
  );
  return [...effectsOf(sketch, [call]).writes].some(
    (binding) => !(isOfNewObject && typeof binding === 'string' && binding.startsWith('.')),
  );
}

function oneByOne(sketch: Sketch, call: CallExpression): Edit[] {
  const [list, [first]] = [objectOf(call.callee) as Node, call.arguments];
  if (calledName(call) !== 'map' || !first) return [replace(sketch, call.callee, 'Array.fromAsync')];
  const dot = sketch.start(call.callee) + sketch.text(call.callee).lastIndexOf('.');
  return [prepend(sketch, call, 'Array.fromAsync('), splice(sketch, list, dot, sketch.start(first), ', ')];
}
