// What the Order view draws, before any layout.
import { distinct } from '../../trace/collections.ts';
import type { Addon, Edge, Model, StageOrder } from '../../trace/model.ts';
import { hookOverlaps, overlapKey } from '../../trace/order/hook-overlaps.ts';
import { stagesOf } from '../../trace/order/run-order.ts';
import { partiesOf, type Party } from '../../trace/uses/parties.ts';
import { unusedLibraries } from '../../trace/uses/unused.ts';
import { describeCost } from '../../trace/uses/use-words.ts';
import { usesOf } from '../../trace/uses/uses.ts';
import { firstFew } from '../../trace/words/wording.ts';
import type { Scope } from '../state/scope.ts';
import { edgeLabel, usesLabel } from './edge-labels.ts';
import { functionsOf, lifeCycleOf, type Step } from './life-cycle.ts';

/** An addon's hooks in one stage, or one of the sketch's functions. */
export interface Chip {
  stage: string;
  letter?: string;
  /** Its places in that stage, from 1. */
  turns: number[];
  /** What ran at the same time, in words. */
  overlaps?: string;
}

export interface GraphNode {
  id: string;
  name: string;
  kind: Party['kind'] | 'core';
  chips: Chip[];
  /** Its places in the chosen stage's order, from 1. None for the whole life cycle. */
  turns: number[];
  /** It has no hook in the chosen stage. */
  idle?: boolean;
  /** What it costs, if nothing uses it. */
  unused?: string;
  /** What the sketch uses of it, where it shares its arrow with others. */
  used?: string;
  /** The sketch uses it, and not everything else in its frame. */
  marked?: boolean;
  inCycle?: boolean;
  failed?: boolean;
}

export interface GraphEdge {
  id: string;
  from: string;
  to: string;
  /** `ran` joins an addon to the one that came next. `uses` goes from the user; the others from what comes first. */
  kind: 'ran' | 'uses' | Edge['kind'];
  state: Edge['state'];
  label?: string;
  inCycle: boolean;
}

export interface GraphShape {
  nodes: GraphNode[];
  edges: GraphEdge[];
  /** Only for the whole life cycle. */
  steps: Step[];
}

export function troubleOf({ inCycle, failed }: GraphNode): string | undefined {
  return inCycle ? 'in a cycle' : failed ? 'threw an error' : undefined;
}

/** The addons in the order of one stage. */
export function stageShape(addons: Addon[], edges: Edge[], orders: StageOrder[]): GraphShape {
  const shape = addonsAndEdges(addons, edges, (addon) =>
    stagesOf(addon).map((stage) => ({ stage, turns: [] })),
  );
  const steps = orders.flatMap(({ addons: order }) =>
    order.slice(1).map((to, index): GraphEdge => {
      const from = order[index] ?? to;
      return { id: `ran ${index} ${from}`, from, to, kind: 'ran', state: 'held', inCycle: false };
    }),
  );
  // An edge between neighbours already shows the step.
  const joinedPairs = new Set(shape.edges.map(({ from, to }) => `${from} ${to}`));
  return {
    nodes: shape.nodes.map((node) => {
      const turns = turnsOf(
        node.id,
        orders.map(({ addons: order }) => order),
      );
      return { ...node, turns, idle: turns.length === 0 };
    }),
    edges: [...steps.filter(({ from, to }) => !joinedPairs.has(`${from} ${to}`)), ...shape.edges],
    steps: [],
  };
}

/** Everything: the addons with each hook's turn, the sketch, the libraries, and who uses whom. */
export function lifeCycleShape(model: Model, scope: Scope, edges: Edge[], orders: StageOrder[]): GraphShape {
  const steps = lifeCycleOf(model, scope, orders);
  const overlapsOf = (addon: string | undefined, stage: string): string | undefined => {
    const others = hookOverlaps(model).get(overlapKey(addon, stage));
    const names = others?.map((other) => scope.shown(other.addon)?.name ?? `the sketch's ${other.stage}`);
    return names && firstFew(distinct(names), 4);
  };
  const shape = addonsAndEdges(scope.addons, edges, ({ id }) =>
    steps.flatMap(({ name: stage, letter, turns: lists }) => {
      const turns = turnsOf(id, lists);
      return turns.length ? { stage, letter, turns, overlaps: overlapsOf(id, stage) } : [];
    }),
  );

  const unused = new Map(unusedLibraries(model).map((library) => [library.party.id, describeCost(library)]));
  const documents = new Set(scope.addons.map(({ document }) => document));
  const involved = new Set(usesOf(model).flatMap(({ user, provider }) => [user.id, provider.id]));
  const others = partiesOf(model).flatMap(({ id, kind, name, document }): GraphNode[] => {
    if (kind === 'addon' || !documents.has(document)) return [];
    const functions =
      kind === 'sketch'
        ? functionsOf(
            model,
            scope.sketches.filter((sketch) => sketch.document === document),
          )
        : [];
    if (!functions.length && !involved.has(id) && !unused.has(id)) return [];
    const chips = functions.map((stage) => ({ stage, turns: [], overlaps: overlapsOf(undefined, stage) }));
    return [{ id, name, kind, chips, turns: [] }];
  });
  // Beside plain libraries alone, p5 has no turn to show.
  const isIdleCore = ({ kind, chips }: GraphNode): boolean =>
    kind === 'core' &&
    !chips.length &&
    shape.nodes.length === 1 &&
    others.some((other) => other.kind === 'library');
  const nodes = [...shape.nodes.filter((node) => !isIdleCore(node)), ...others].map((node) => ({
    ...node,
    unused: unused.get(node.id),
  }));

  const present = new Set(nodes.map(({ id }) => id));
  // An observed edge already shows that use, and whether it came in time.
  const observed = new Set(
    model.edges.flatMap((edge) =>
      edge.kind === 'observed' && edge.evidence.some(({ space }) => space !== 'canvas')
        ? `${edge.to} ${edge.from}`
        : [],
    ),
  );
  const uses = usesOf(model).flatMap(
    ({ id, user: { id: from }, provider: { id: to }, names }): GraphEdge[] =>
      present.has(from) && present.has(to) && !observed.has(`${from} ${to}`)
        ? [{ id, from, to, kind: 'uses', state: 'held', label: usesLabel(names), inCycle: false }]
        : [],
  );
  return { nodes, edges: [...shape.edges, ...uses], steps };
}

function turnsOf(addon: string, orders: string[][]): number[] {
  return orders.flatMap((order) => order.flatMap((id, index) => (id === addon ? index + 1 : [])));
}

function addonsAndEdges(
  addons: Addon[],
  all: Edge[],
  chipsOf: (addon: Addon) => Chip[],
): Omit<GraphShape, 'steps'> {
  const present = new Set(addons.map(({ id }) => id));
  const edges = all.filter(({ from, to }) => present.has(from) && present.has(to));
  const cycleEdges = new Set(edges.flatMap((edge) => (edge.kind === 'declared' && edge.cycle) || []));
  const cycleNodes = new Set(edges.filter(({ id }) => cycleEdges.has(id)).map(({ from }) => from));
  return {
    nodes: addons.map((addon) => ({
      id: addon.id,
      name: addon.name,
      kind: addon.core ? 'core' : 'addon',
      chips: chipsOf(addon),
      turns: [],
      inCycle: cycleNodes.has(addon.id),
      failed: addon.error !== undefined,
    })),
    edges: edges.map((edge) => {
      const { id, from, to, kind, state } = edge;
      return { id, from, to, kind, state, label: edgeLabel(edge), inCycle: cycleEdges.has(id) };
    }),
  };
}
