// What the Order view draws, before any layout.
import { distinct } from '../../trace/collections.ts';
import type { Addon, Edge, Model } from '../../trace/model.ts';
import { stageOrders, stagesOf, type StageOrder } from '../../trace/run-order.ts';
import type { Scope } from '../scope.ts';

/** Offered beside the stages. With a space, so that no stage is likely to have the name. */
export const REGISTRATION = 'order of registration';

export interface GraphNode {
  id: string;
  name: string;
  core: boolean;
  stages: string[];
  /** Its places in the chosen stage's order, from 1. */
  turns: number[];
  inCycle: boolean;
  failed: boolean;
}

export interface GraphEdge {
  id: string;
  from: string;
  to: string;
  /** `ran` joins an addon to the one that came next. */
  look: 'ran' | Edge['state'];
  inCycle: boolean;
}

export interface GraphShape {
  nodes: GraphNode[];
  edges: GraphEdge[];
}

/** The orders that the picker offers, in terms of the addons in view. */
export function ordersInScope(model: Model, scope: Scope): StageOrder[] {
  const runtimes = distinct(scope.addons.flatMap(({ runtime }) => runtime ?? []));
  const registration = runtimes.map((runtime) => ({
    runtime,
    stage: REGISTRATION,
    ran: true,
    addons: scope.addons.filter((addon) => addon.runtime === runtime).map(({ id }) => id),
  }));
  const stages = stageOrders({ addons: model.addons, sketches: scope.sketches, spans: model.spans })
    .filter(({ runtime, addons }) => runtimes.includes(runtime) && addons.length)
    .map((order) => {
      const ids = order.addons.flatMap((id) => scope.shown(id)?.id ?? []);
      return { ...order, addons: ids.filter((id, index) => id !== ids[index - 1]) };
    });
  return [...stages, ...registration];
}

/** The stage that the most addons share, since that is where their order can matter. */
export function busiestStage(orders: StageOrder[], scope: Scope): string {
  const sizeOf = ({ stage, addons }: StageOrder): number =>
    stage === REGISTRATION ? 0.5 : distinct(addons).filter((id) => !scope.shown(id)?.core).length;
  return orders.toSorted((a, b) => sizeOf(b) - sizeOf(a))[0]?.stage ?? REGISTRATION;
}

export function graphShape(addons: Addon[], declared: Edge[], orders: StageOrder[]): GraphShape {
  const present = new Set(addons.map(({ id }) => id));
  const edges = declared.filter(({ from, to }) => present.has(from) && present.has(to));
  const cycleEdges = new Set(edges.flatMap(({ cycle }) => cycle ?? []));
  const cycleNodes = new Set(edges.filter(({ id }) => cycleEdges.has(id)).map(({ from }) => from));

  const steps = orders.flatMap(({ addons: order }) =>
    order.slice(1).map((to, index): GraphEdge => {
      const from = order[index] ?? to;
      return { id: `ran ${index} ${from}`, from, to, look: 'ran', inCycle: false };
    }),
  );
  // A declared edge between neighbours already shows the step.
  const declaredPairs = new Set(edges.map(({ from, to }) => `${from} ${to}`));

  return {
    nodes: addons.map((addon) => ({
      id: addon.id,
      name: addon.name,
      core: addon.core,
      stages: stagesOf(addon),
      turns: orders.flatMap(({ addons: order }) =>
        order.flatMap((id, index) => (id === addon.id ? [index + 1] : [])),
      ),
      inCycle: cycleNodes.has(addon.id),
      failed: addon.error !== undefined,
    })),
    edges: [
      ...steps.filter(({ from, to }) => !declaredPairs.has(`${from} ${to}`)),
      ...edges.map(({ id, from, to, state }) => ({ id, from, to, look: state, inCycle: cycleEdges.has(id) })),
    ],
  };
}
