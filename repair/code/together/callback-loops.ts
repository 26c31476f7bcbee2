// A loop of loads that give their files to callbacks: each load goes on a list, which is awaited after the loop.
import type { CallExpression, Node } from 'estree';
import type { Edit } from '../../edit.ts';
import { reachOf } from '../reading/calls.ts';
import { conflict, effectsOf } from '../reading/effects.ts';
import { functionsOf } from '../reading/functions.ts';
import { callbacksOf, isUsed, loadsAmong } from '../reading/loads.ts';
import type { Sketch } from '../reading/sketch.ts';
import { calledName, isLoop, ownNodes, statementsOf } from '../reading/syntax.ts';
import { insertAfter, insertBefore } from '../writing/statements.ts';
import { append, splice, styleAt } from '../writing/text.ts';

export function joinCallbackLoop(sketch: Sketch, loop: Node): Edit[] {
  if (!isLoop(loop) || !statementsOf(sketch.parent(loop)).includes(loop)) return [];
  const nodes = ownNodes(loop);
  const awaits = nodes.filter((node) => node.type === 'AwaitExpression');
  const loads = loadsAmong(
    sketch,
    awaits.map(({ argument }) => argument),
  ).filter((load) => canComeAnyTime(sketch, loop, load));
  if (!loads.length || loads.length < awaits.length || nodes.some(({ type }) => type === 'ReturnStatement')) {
    return [];
  }
  const list = sketch.freshName('loading');
  const { semi } = styleAt(sketch, loop);
  return [
    insertBefore(sketch, loop, [`const ${list} = []${semi}`]),
    ...loads.flatMap((load) => [
      splice(sketch, load, sketch.start(sketch.parent(load) as Node), sketch.start(load), `${list}.push(`),
      append(sketch, load, ')'),
    ]),
    insertAfter(sketch, loop, [`await Promise.all(${list})${semi}`]),
  ];
}

function canComeAnyTime(sketch: Sketch, loop: Node, load: CallExpression): boolean {
  const { success, failure } = callbacksOf(sketch, load);
  const functions = success ? functionsOf(sketch, success) : [];
  if (isUsed(sketch, load) || failure || !functions.length || functions.some((fn) => fn.async)) return false;
  const code = functions.flatMap((fn) => [fn, fn.body]);
  // One by one, a list that is pushed to keeps the order of the loop.
  if (reachOf(sketch, code).nodes.some((node) => /^(push|unshift)$/.test(calledName(node) ?? ''))) {
    return false;
  }
  const effects = effectsOf(sketch, code);
  const turns = ownNodes(loop).filter(
    (node) => node === loop || (/^(Update|Assignment)/.test(node.type) && sketch.parent(node) !== loop),
  );
  return !turns.some((node) => conflict(effects, effectsOf(sketch, [node], { callbacks: false })));
}
