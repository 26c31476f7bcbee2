// The part of the model that the toolbar's choices leave in view.
import { groupBy, indexById } from '../../trace/collections.ts';
import type { Addon, Model, Sketch, Span } from '../../trace/model.ts';
import { withAncestors, withoutCoreHooks } from '../../trace/start-up/span-tree.ts';

export interface Choices {
  /** A sketch's id, or nothing for all of them. */
  sketch?: string;
  filter: string;
  showCore: boolean;
}

export interface Scope {
  sketches: Sketch[];
  /** Of the chosen sketch's p5, with p5's modules folded into one unless they are asked for. Not filtered. */
  addons: Addon[];
  spans: Span[];
  showCore: boolean;
  filtering: boolean;
  /** The addon that stands for an id: itself, or the folded core. */
  shown(addon: string | undefined): Addon | undefined;
  matches(...texts: (string | undefined)[]): boolean;
  matchesAddon(addon: Addon): boolean;
}

const latestSpans = new WeakMap<Span[], { choices: Choices; spans: Span[] }>();

export function scopeOf(model: Model, choices: Choices): Scope {
  const { sketch: sketchId, filter, showCore } = choices;
  const sketch = model.sketches.find(({ id }) => id === sketchId);
  const all = showCore ? model.addons : foldCore(model.addons);
  const byId = indexById(all);
  const cores = new Map(all.filter(({ core }) => core).map((addon) => [addon.runtime, addon]));
  const originals = indexById(model.addons);
  const shown: Scope['shown'] = (id) => {
    const original = originals.get(id ?? '');
    return original && (byId.get(original.id) ?? cores.get(original.runtime));
  };

  const needle = filter.trim().toLowerCase();
  const matches: Scope['matches'] = (...texts) =>
    !needle || texts.some((text) => text?.toLowerCase().includes(needle));
  const matchesAddon = ({ name, source, hooks, adds, overrides }: Addon): boolean =>
    matches(name, source?.path) ||
    hooks.some(({ stage }) => matches(stage)) ||
    [...adds, ...overrides].some(({ path }) => matches(path));

  const spansInView = (): Span[] => {
    const own = model.spans.filter(
      (span) => !sketch || (span.sketch ? span.sketch === sketch.id : span.document === sketch.document),
    );
    const coreIds = new Set(model.addons.filter(({ core }) => core).map(({ id }) => id));
    const spans = showCore ? own : withoutCoreHooks(own, coreIds);
    return needle
      ? withAncestors(spans, ({ name, detail, addon }) => matches(name, detail, shown(addon)?.name))
      : spans;
  };
  // An update that only brings frame totals keeps the model's list, and so the views keep their rows.
  const latest = latestSpans.get(model.spans);
  const spans = latest?.choices === choices ? latest.spans : spansInView();
  latestSpans.set(model.spans, { choices, spans });

  return {
    sketches: sketch ? [sketch] : model.sketches,
    addons: all.filter(
      ({ runtime, document }) =>
        !sketch || (runtime ? runtime === sketch.runtime : document === sketch.document),
    ),
    spans,
    showCore,
    filtering: needle !== '',
    shown,
    matches,
    matchesAddon,
  };
}

/** Each copy's first core addon is p5 itself, and takes in its modules. */
function foldCore(addons: Addon[]): Addon[] {
  const modules = groupBy(
    addons.filter(({ core }) => core),
    ({ runtime }) => runtime,
  );
  return addons.flatMap((addon) => {
    const parts = modules.get(addon.runtime) ?? [];
    if (!addon.core) return [addon];
    if (addon !== parts[0]) return [];
    return [
      {
        ...addon,
        hooks: parts.flatMap(({ hooks }) => hooks),
        adds: parts.flatMap(({ adds }) => adds),
        mechanisms: [],
      },
    ];
  });
}
