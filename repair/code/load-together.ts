// Loads that are awaited one after another, and need not be.
import type { Node } from 'estree';
import type { Edit } from '../edit.ts';
import { decline } from './decline.ts';
import { runsOf } from './reading/calls.ts';
import { conflict, effectsOf } from './reading/effects.ts';
import type { Sketch } from './reading/sketch.ts';
import { stagesNamed } from './reading/stages.ts';
import { ownNodes, statementsOf } from './reading/syntax.ts';
import type { Rewrite } from './rewrite.ts';
import { joinLoop, joinObject } from './together/loops.ts';
import { canJoin, joinEdits, joinList, storeIn, type Store } from './together/runs.ts';

export function loadTogether(sketch: Sketch, url: string, lines: readonly number[]): Rewrite {
  const touched = new Set(lines.flatMap((line) => sketch.nodesAt(url, line)));
  const nodes = sketch.nodes.filter((node) => touched.has(node));
  const edits: Edit[] = [];
  const done: Node[] = [];
  for (const node of nodes) {
    if (done.some((outer) => sketch.isInside(node, outer))) continue;
    const fills = isBeforeDraw(sketch, node) ? [...joinLoop(sketch, node), ...joinObject(sketch, node)] : [];
    const found = fills.length ? fills : joinList(sketch, node);
    if (found.length) done.push(node);
    edits.push(...found);
  }
  const runs: Store[][] = [];
  for (const store of nodes.flatMap((node) => storeIn(sketch, node) ?? [])) {
    if (done.some((outer) => sketch.isInside(store.statement, outer))) continue;
    const run = runs.at(-1);
    if (run && canJoin(sketch, run, store) && canMoveUp(sketch, run, store)) run.push(store);
    else runs.push([store]);
  }
  edits.push(...runs.filter((run) => run.length > 1).flatMap((run) => joinEdits(sketch, run)));
  if (!edits.length) {
    decline('These loads cannot safely start together: one may need another, or the code between them.');
  }
  return { sketch: sketch.edited(edits), step: 'Start the loads together, and then wait for all of them.' };
}

/** Until the list is awaited it holds promises, which draw() must not see. */
function isBeforeDraw(sketch: Sketch, node: Node): boolean {
  const setups = stagesNamed(sketch, 'setup').map(({ fn }) => fn);
  const functions = new Set([sketch.functionAround(node)]);
  for (const fn of functions) {
    const runs = fn ? runsOf(sketch, fn) : [];
    if (!fn || (!runs.length && !setups.includes(fn))) return false;
    for (const { call } of runs) functions.add(sketch.functionAround(call));
  }
  return true;
}

function canMoveUp(sketch: Sketch, run: readonly Store[], { statement }: Store): boolean {
  const siblings = statementsOf(sketch.parent(statement));
  const joined = run.map((store) => store.statement);
  const from = siblings.indexOf(joined[0] as Node);
  if (from < 0) return false;
  const between = siblings.slice(from, siblings.indexOf(statement)).filter((next) => !joined.includes(next));
  const mayLeave = between.flatMap(ownNodes).some(({ type }) => /^(Return|Throw|Break|Continue)/.test(type));
  return !mayLeave && !conflict(effectsOf(sketch, between), effectsOf(sketch, [statement]));
}
