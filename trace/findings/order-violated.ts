import { importsP5 } from '../fixes/imports.ts';
import { reorder } from '../fixes/reorder.ts';
import type { DeclaredEdge, Model } from '../model.ts';
import { explainDependency, explainEdge } from '../order/explain-edge.ts';
import type { Finding, RankedRule } from './finding.ts';
import { namesIn } from './names.ts';
import { isLostEdge } from './order-name-lost.ts';

/** An edge on a cycle is left to `order-cycle`: no order could have kept them all. `order-name-lost` has its own. */
export function violatedDeclarations(model: Model): DeclaredEdge[] {
  const declared = model.edges.filter((edge) => edge.kind === 'declared');
  const onCycles = new Set(declared.flatMap(({ cycle }) => cycle ?? []));
  return declared.filter(
    (edge) => edge.state === 'violated' && !onCycles.has(edge.id) && !isLostEdge(model, edge),
  );
}

export const rule: RankedRule = { rank: 210, find: orderViolated };

export function orderViolated(model: Model): Finding[] {
  const name = namesIn(model);
  return violatedDeclarations(model).map((edge) => {
    const observed = model.edges.find(
      ({ kind, from, to }) => kind === 'observed' && from === edge.from && to === edge.to,
    );
    const harm = observed?.kind === 'observed' ? observed.evidence.filter(({ trouble }) => trouble) : [];
    const runtime = model.runtimes.find(
      ({ id }) => id === model.addons.find((addon) => addon.id === edge.from)?.runtime,
    );
    const isAsync = model.addons.some(
      ({ id, hooks }) =>
        id === edge.from && hooks.some(({ stage, waits }) => waits && edge.brokenIn.includes(stage)),
    );
    const why = runtime?.scheduler
      ? 'p5.order.js orders only the addons that register after it has loaded.'
      : 'By itself p5 ignores before and after.';
    return {
      code: 'order-violated',
      severity: 'warning',
      addons: [edge.to, edge.from],
      message: [
        explainEdge(edge, name),
        ...harm.slice(0, 1).map((dependency) => explainDependency(dependency, name)),
        why,
      ].join(' '),
      ...(runtime?.scheduler
        ? {
            fix: importsP5(model, runtime.document)
              ? 'Call installOrder(p5) before any addon registers. For an addon that registers as it is imported, make that call in a file of its own, and import that file first.'
              : "Put p5.order.js straight after p5, above every addon's tag.",
          }
        : reorder(model, edge, { registering: false, waiting: runtime?.api === 2 && isAsync })),
      evidence: { kind: 'edge', id: edge.id },
    };
  });
}
