// What the Order view draws, before any layout.
import { distinct } from '../../trace/collections.ts';
import type { Addon, Edge, Model, StageOrder } from '../../trace/model.ts';
import { stageOrders, stagesOf } from '../../trace/run-order.ts';
import type { Scope } from '../scope.ts';
import { edgeLabel } from './edge-labels.ts';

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
  kind: 'ran' | Edge['kind'];
  state: Edge['state'];
  label?: string;
  inCycle: boolean;
}

export interface GraphShape {
  nodes: GraphNode[];
  edges: GraphEdge[];
}

export function troubleOf({ inCycle, failed }: GraphNode): string | undefined {
  return inCycle ? 'in a cycle' : failed ? 'threw an error' : undefined;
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

/** The stage in which an edge was violated; else the one that the most addons share, where their order can matter. */
export function openingStage(orders: StageOrder[], scope: Scope, edges: Edge[]): string {
  const troubled = edges
    .filter(({ state }) => state === 'violated')
    .flatMap((edge) =>
      edge.kind === 'observed'
        ? (edge.evidence[0]?.read.stage ?? REGISTRATION)
        : edge.kind === 'declared'
          ? edge.brokenIn
          : [],
    );
  const weigh = ({ stage, addons }: StageOrder): number => {
    if (stage === troubled[0]) return Infinity;
    return stage === REGISTRATION ? 0.5 : distinct(addons).filter((id) => !scope.shown(id)?.core).length;
  };
  return orders.toSorted((a, b) => weigh(b) - weigh(a))[0]?.stage ?? REGISTRATION;
}

export function graphShape(addons: Addon[], all: Edge[], orders: StageOrder[]): GraphShape {
  const present = new Set(addons.map(({ id }) => id));
  const edges = all.filter(({ from, to }) => present.has(from) && present.has(to));
  const cycleEdges = new Set(edges.flatMap((edge) => (edge.kind === 'declared' && edge.cycle) || []));
  const cycleNodes = new Set(edges.filter(({ id }) => cycleEdges.has(id)).map(({ from }) => from));

  const steps = orders.flatMap(({ addons: order }) =>
    order.slice(1).map((to, index): GraphEdge => {
      const from = order[index] ?? to;
      return { id: `ran ${index} ${from}`, from, to, kind: 'ran', state: 'held', inCycle: false };
    }),
  );
  // An edge between neighbours already shows the step.
  const joinedPairs = new Set(edges.map(({ from, to }) => `${from} ${to}`));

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
      ...steps.filter(({ from, to }) => !joinedPairs.has(`${from} ${to}`)),
      ...edges.map((edge) => {
        const { id, from, to, kind, state } = edge;
        return { id, from, to, kind, state, label: edgeLabel(edge), inCycle: cycleEdges.has(id) };
      }),
    ],
  };
}
