// p5 2.x never calls preload(): its work goes to an async setup().
import type { CallExpression, Node } from 'estree';
import { awaitMarked } from '../awaiting/await-marked.ts';
import { mendMarkedLoads } from '../awaiting/callbacks.ts';
import { lacksAwait } from '../awaiting/promises.ts';
import { decline, Refusal } from '../decline.ts';
import { runsAt } from '../reading/calls.ts';
import { loadsAmong } from '../reading/loads.ts';
import type { Sketch } from '../reading/sketch.ts';
import { stagesNamed, type Stage } from '../reading/stages.ts';
import { calledName, nameOf, objectOf } from '../reading/syntax.ts';
import type { Rewrite } from '../rewrite.ts';
import { joinLoads } from '../together/join-loads.ts';
import { insertBefore } from '../writing/statements.ts';
import { styleAt } from '../writing/text.ts';
import { delayLines, isShared, mustRunLater, preloadReach } from './callback-order.ts';
import { checkPreloads } from './check.ts';
import { intoSetup } from './into-setup.ts';

const BUILT_IN =
  /^(Math|JSON|Object|Array|String|Number|Date|Promise|Reflect|Symbol|URL|Intl|p5|window|document|console|navigator|location|performance|crypto|\w+Storage)$/;

export function preloadToSetup(original: Sketch): Rewrite {
  const preloads = stagesNamed(original, 'preload');
  checkPreloads(original, preloads);
  const { nodes } = preloadReach(original);
  const calls = new Set<Node>([
    ...loadsAmong(original, nodes),
    ...nodes.filter((node) => mayLoad(original, node)),
  ]);
  original.marked = original.nodes.filter((node): node is CallExpression => calls.has(node));

  const [name, list] = [original.freshName('afterLoading'), original.freshName('callbacks')];
  const mended = mendMarkedLoads(awaitMarked(original), {
    delay: { name, isNeeded: mustRunLater },
    isFor1x: true,
  });
  let sketch = awaitOtherLoads(mended);
  const more = sketch === mended ? '' : ' The sketch’s other loads get await too.';
  sketch = joinLoads(sketch, (next) => ({
    nodes: preloadReach(next).nodes,
    isUnseen: (node) => !isShared(next, node),
  }));

  const delayed = sketch.nodes.filter((node) => calledName(node) === name);
  const [{ statement }] = stagesNamed(sketch, 'preload') as [Stage];
  const { step, semi } = styleAt(sketch, statement);
  const after = delayed.length ? [`for (const callback of ${list}) await callback()${semi}`] : [];
  if (delayed.length) {
    const block = sketch.parent(statement) as Node;
    const isGlobal = block.type === 'Program' && !sketch.unit(block).script.isModule;
    const isOutOfReach = (call: Node): boolean =>
      isShared(sketch, call) || !(isGlobal || sketch.isInside(call, block));
    if (preloads.length > 1 || delayed.some(isOutOfReach)) {
      decline(
        'A load’s callback counts on the rest of preload() having run, in code that is used elsewhere too.',
      );
    }
    sketch = sketch.edited([insertBefore(sketch, statement, [...delayLines(name, list, step, semi), ''])]);
  }
  for (let left = preloads.length; left > 0; left--) {
    const [preload] = stagesNamed(sketch, 'preload');
    if (preload) sketch = sketch.edited(intoSetup(sketch, preload, after));
  }
  return {
    sketch,
    step: `Load the files in an async setup(), with await, since p5 2.x does not call preload().${more}`,
  };
}

/** A load in a key handler would break only after the repair has been proved. If one cannot wait, they are left alone. */
function awaitOtherLoads(sketch: Sketch): Sketch {
  const own = new Set(preloadReach(sketch).nodes);
  sketch.marked = loadsAmong(sketch, sketch.nodes).filter(
    (load) =>
      !own.has(load) && sketch.context.p5Names.has(calledName(load) ?? '') && lacksAwait(sketch, load),
  );
  try {
    return mendMarkedLoads(awaitMarked(sketch), { isFor1x: true });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    sketch.marked = [];
    return sketch;
  }
}

/** `model = library.make()`: on 1.x a library could hold setup() back for it. Awaiting any other value does no harm. */
function mayLoad(sketch: Sketch, node: Node): boolean {
  const library = node.type === 'CallExpression' && objectOf(node.callee);
  const name = library && nameOf(library);
  const fn = sketch.functionAround(node);
  return (
    Boolean(
      library &&
      name &&
      !BUILT_IN.test(name) &&
      !sketch.context.p5Names.has(name) &&
      !sketch.isUsers(sketch.binding(library)),
    ) &&
    sketch.parent(node)?.type === 'AssignmentExpression' &&
    !runsAt(sketch, node).length &&
    stagesNamed(sketch, 'preload').some((stage) => stage.fn === fn)
  );
}
