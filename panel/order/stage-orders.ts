// The orders that the Stage picker offers.
import { distinct } from '../../trace/collections.ts';
import type { Edge, Model, StageOrder } from '../../trace/model.ts';
import { stageOrders } from '../../trace/order/run-order.ts';
import type { Scope } from '../state/scope.ts';

/** Offered beside the stages. With a space, so that no stage is likely to have these names. */
export const LIFE_CYCLE = 'whole life cycle';
export const REGISTRATION = 'order of registration';

/** In terms of the addons in view. */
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

/** The stage in which an edge was violated. */
export function troubledStage(edges: Edge[]): string | undefined {
  const [stage] = edges
    .filter(({ state }) => state === 'violated')
    .flatMap((edge) =>
      edge.kind === 'observed'
        ? (edge.evidence[0]?.read.stage ?? REGISTRATION)
        : edge.kind === 'declared'
          ? edge.brokenIn
          : [],
    );
  return stage;
}

/** The troubled stage; else the one that the most addons share, where their order can matter. */
export function mainStage(orders: StageOrder[], scope: Scope, edges: Edge[]): string {
  const troubled = troubledStage(edges);
  const weigh = ({ stage, addons }: StageOrder): number => {
    if (stage === troubled) return Infinity;
    return stage === REGISTRATION ? 0.5 : distinct(addons).filter((id) => !scope.shown(id)?.core).length;
  };
  return orders.toSorted((a, b) => weigh(b) - weigh(a))[0]?.stage ?? REGISTRATION;
}
