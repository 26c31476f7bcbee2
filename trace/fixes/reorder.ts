// How to get one addon to come before another, in a way that works on that p5 and breaks nothing else.
import { distinct, indexById } from '../collections.ts';
import { fileName } from '../files/file-names.ts';
import type { Remedy } from '../findings/finding.ts';
import type { Addon, Edge, Model, Runtime, Span } from '../model.ts';
import { isUpload, losesItsName } from '../order/lost-names.ts';
import { OrderGraph } from '../order/order-graph.ts';
import { importsP5, swapLines } from './imports.ts';
import { reorderedTags, tagOf } from './script-tags.ts';
import { orderAddonsCall, orderAddonsSnippet, quoted } from './snippets.ts';

export const CAUSED_BY_TRIAL =
  'The order that you are trying causes this. Turn the override off, or rearrange again.';

// Each fix takes a pass over the whole graph, and making one changes the rest.
const MOST_WORKED_OUT = 20;

export interface Need {
  /** It is about what the addons do as they register, which no order of hooks can change. */
  registering: boolean;
  /** The second has to wait for an async hook of the first. */
  waiting: boolean;
}

export function startsHooksTogether({ api, version }: Runtime): boolean {
  return api === 2 && !version.startsWith('2.0.');
}

/** A dependency between different stages holds in any order. */
function constrainsOrder(edge: Edge): boolean {
  if (edge.kind !== 'observed') return edge.state !== 'dropped';
  return edge.evidence.some(({ provided, read }) => provided.stage === read.stage);
}

export function reorder(model: Model, edge: Edge, { registering, waiting }: Need): Remedy {
  const addons = indexById(model.addons);
  const [first, second] = [addons.get(edge.from), addons.get(edge.to)];
  const runtime = model.runtimes.find(({ id }) => id === first?.runtime);
  if (!first || !second || !runtime) return { fix: 'Change the order of the two addons.' };

  if (waiting && runtime.api === 1) {
    return {
      fix: `p5 1.x never waits for a hook, so no order can cure this. In ${first.name}, provide it before the first await; or have ${second.name} wait for it.`,
    };
  }
  if (model.edges.filter(({ state }) => state === 'violated').indexOf(edge) >= MOST_WORKED_OUT) {
    return {
      fix: `Have ${first.name} come before ${second.name}. The exact change is given once fewer addons are out of order.`,
    };
  }
  const tried = new OrderGraph<string>();
  for (const other of model.edges) {
    if (other.kind === 'declared' && other.declaredBy === 'trial' && other.state === 'held') {
      tried.add(other.from, other.to);
    }
  }
  if (tried.later(second.id).has(first.id)) return { fix: CAUSED_BY_TRIAL };

  const others = model.edges.filter(
    (other) => other !== edge && constrainsOrder(other) && addons.get(other.from)?.runtime === runtime.id,
  );
  const graph = new OrderGraph<string>();
  // What two addons do to the same member may be worth keeping, but not at the price of this.
  for (const { from, to } of others.filter(({ kind }) => kind !== 'override')) graph.add(from, to);
  if (graph.add(first.id, second.id)) {
    return {
      fix: `${first.name} in turn has to come after ${second.name}, so no order suits both. One of them has to do its part in another stage.`,
    };
  }
  if (registering) for (const { from, to } of others) graph.add(from, to);

  const chain = chainFor(model, graph, first, second);
  const byPlace = moveTags(model, graph, first, second) ?? moveLines(model, graph, first, second);
  if (registering) return byPlace ?? { fix: `Load and register ${first.name} before ${second.name}.` };
  const trial = { hooks: [chain], scripts: [] };
  const mustSchedule = waiting && startsHooksTogether(runtime);
  const nameless = model.addons.filter((addon) => chain.includes(addon.name) && losesItsName(model, addon));
  if (!mustSchedule && nameless.length) {
    return { ...(byPlace ?? { fix: `Load and register ${first.name} before ${second.name}.` }), trial };
  }
  if (byPlace && !mustSchedule && !runtime.scheduler) return { ...byPlace, trial };

  const isImported = importsP5(model, runtime.document);
  const install = isImported
    ? 'Install p5.order.js before any addon registers'
    : 'Load p5.order.js just after p5';
  const call = `${runtime.scheduler ? 'Call' : `${install}, and call`} ${orderAddonsCall(chain).slice(0, -1)} before the sketch starts`;
  const reason = mustSchedule
    ? `: p5 ${runtime.version} starts hooks together, and this makes ${second.name} wait`
    : '';
  return {
    fix: `${call}${reason}.${keepNames(model, nameless)}`,
    snippet: [
      orderAddonsSnippet([chain], runtime, isImported),
      ...nameless
        .filter((addon) => !isUpload(model, addon))
        .map(({ name }) => `// Where it is registered: p5.registerAddon(…, { name: ${quoted(name)} });`),
    ].join('\n'),
    trial,
  };
}

/** What has to be done for p5.order.js to know those addons by name. */
function keepNames(model: Model, nameless: Addon[]): string {
  const [first, second] = nameless;
  if (!first) return '';
  const list = nameless.map(({ name }) => name).join(' and ');
  return isUpload(model, first)
    ? ` The web editor gives an upload a random name, so paste the code of ${list} into ${second ? 'new files' : 'a new file'} of the same name.`
    : ` Minifying destroys the names of files and functions, so give ${list} ${second ? 'their names' : 'its name'} as a second argument of registerAddon, such as { name: ${quoted(first.name)} }.`;
}

/** The two, and whatever has to stay behind the second as it moves. */
function chainFor({ addons }: Model, graph: OrderGraph<string>, first: Addon, second: Addon): string[] {
  const moving = graph.later(second.id).add(first.id).add(second.id);
  return distinct(
    graph
      .sort(
        addons.filter(({ id }) => moving.has(id)),
        ({ id }) => id,
      )
      .map(({ name }) => name),
  );
}

function moveLines(model: Model, graph: OrderGraph<string>, first: Addon, second: Addon): Remedy | undefined {
  const fix = swapLines(model, first, second);
  if (!fix) return undefined;
  const later = graph.later(second.id);
  const followers = model.addons.filter(({ id }) => later.has(id)).map(({ name }) => name);
  return { fix: followers.length ? `${fix} Keep ${followers.join(' and ')} after ${second.name}.` : fix };
}

function moveTags(model: Model, graph: OrderGraph<string>, first: Addon, second: Addon): Remedy | undefined {
  const [firstTag, secondTag] = [tagOf(model, first.source), tagOf(model, second.source)];
  if (!firstTag || !secondTag || model.spans.indexOf(secondTag) >= model.spans.indexOf(firstTag)) {
    return undefined;
  }
  // A file that only defines its addon, for another to register, decides nothing by its place.
  const registersAsItRuns = ({ registeredAt }: Addon, { end }: Span): boolean =>
    registeredAt <= (end ?? Infinity);
  if (!registersAsItRuns(first, firstTag) || !registersAsItRuns(second, secondTag)) return undefined;

  const laterThan = (addon: Addon): Addon[] => {
    const later = graph.later(addon.id);
    return model.addons.filter(({ id }) => later.has(id));
  };
  const followers = laterThan(second);
  const pairs = [first, second, ...followers].flatMap((addon) =>
    laterThan(addon).flatMap((later): [Span, Span][] => {
      const [above, below] = [tagOf(model, addon.source), tagOf(model, later.source)];
      return above && below && above !== below && (addon !== first || later === second)
        ? [[above, below]]
        : [];
    }),
  );
  const file = ({ detail }: Span): string => fileName(detail ?? '');
  const along = followers.length
    ? `, and keep ${followers.map(({ name }) => name).join(' and ')} below it`
    : '';
  return {
    fix: `Move the script tag of ${file(secondTag)} below that of ${file(firstTag)}${along}.`,
    ...reorderedTags(model, pairs),
    proposals: secondTag.source &&
      firstTag.source && [{ kind: 'move-tag', url: secondTag.source.url, below: firstTag.source.url }],
  };
}
