// The order in which each stage's hooks ran.
import { distinct, groupBy } from '../collections.ts';
import type { Addon, Model, Sketch, Span, StageOrder } from '../model.ts';

const STAGES = [
  ...['init', 'beforePreload', 'afterPreload', 'beforeSetup', 'presetup', 'afterSetup', 'postsetup'],
  ...['pre', 'predraw', 'post', 'postdraw', 'remove'],
];

/** Sorts stage names as a sketch meets them, with unknown names last. */
export function compareStages(a: string, b: string): number {
  const rank = (stage: string): number => (STAGES.includes(stage) ? STAGES.indexOf(stage) : STAGES.length);
  return rank(a) - rank(b);
}

export function isDrawStage(stage: string | undefined): boolean {
  return /^(pre|post)(draw)?$/.test(stage ?? '');
}

export function stagesOf(addon: Addon): string[] {
  return distinct(addon.hooks.map(({ stage }) => stage)).sort(compareStages);
}

/** For each copy of p5 and each stage that has hooks, the order in the latest sketch that ran it. */
export function stageOrders({
  addons,
  sketches,
  spans,
}: Pick<Model, 'addons' | 'sketches' | 'spans'>): StageOrder[] {
  const hookSpans = groupBy(
    spans.filter(({ kind }) => kind === 'hook'),
    ({ sketch }) => sketch,
  );
  const orders: StageOrder[] = [];
  for (const [runtime, members] of groupBy(addons, (addon) => addon.runtime)) {
    if (runtime === undefined) continue;
    const latestFirst = sketches.filter((sketch) => sketch.runtime === runtime).reverse();
    const hooks = members
      .flatMap(({ id, hooks: own }) => own.map((hook) => ({ addon: id, hook })))
      .sort((a, b) => a.hook.sequence - b.hook.sequence);

    for (const [stage, registered] of groupBy(hooks, ({ hook }) => hook.stage)) {
      const ran = latestFirst
        .map((sketch) => orderIn(sketch, stage, hookSpans.get(sketch.id) ?? []))
        .find((order) => order.length);
      const waiting = registered.filter(({ hook }) => hook.removedAt === undefined).map(({ addon }) => addon);
      orders.push({ runtime, stage, ran: ran !== undefined, addons: ran ?? waiting });
    }
  }
  return orders.sort((a, b) => compareStages(a.stage, b.stage));
}

function orderIn(sketch: Sketch, stage: string, hookSpans: Span[]): string[] {
  const drawn = sketch.costs.filter((cost) => cost.stage === stage);
  const spans = hookSpans.filter(({ name }) => name === stage);
  // A stage can run twice, such as postsetup after an error; its first run speaks for it.
  const calls = drawn.length ? drawn : spans.filter(({ parent }) => parent === spans[0]?.parent);
  return calls.flatMap(({ addon }) => addon ?? []);
}
