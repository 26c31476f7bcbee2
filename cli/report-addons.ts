// The `addons` of the `--json` report.
import type { DeclaredOrder } from '../trace/events.ts';
import { fullSource } from '../trace/files/file-names.ts';
import type { Listener } from '../trace/footprint/footprint.ts';
import { needsIn } from '../trace/footprint/needs.ts';
import type { Addon, AddonMember, Model } from '../trace/model.ts';
import { stagesOf } from '../trace/order/run-order.ts';

export interface ReportedAddon {
  name: string;
  core: boolean;
  runtime: number | null;
  source: string;
  hooks: string[];
  adds: string[];
  overrides: string[];
  preloadMethods: string[];
  declared?: DeclaredOrder;
  parent?: string;
  error?: string;
  /** Absent for p5's own modules. */
  footprint?: {
    members: (Pick<AddonMember, 'path' | 'on' | 'callsThrough' | 'decorated'> & {
      overrides: boolean;
      source?: string;
    })[];
    decorators: { pattern: string; matched?: string[]; source?: string }[];
    listeners: (Pick<Listener, 'event' | 'target' | 'stage' | 'until' | 'state'> & { source?: string })[];
    actions: { name: string; defined: boolean; source?: string }[];
    needs?: { apis: string[]; optional: string[]; since?: string; until?: string };
  };
}

export function reportAddons(model: Model, nameOf: (id: string) => string): ReportedAddon[] {
  return model.addons.map((addon) => {
    const { name, core, source, preloadMethods, declared, parent, error } = addon;
    const runtime = model.runtimes.findIndex(({ id }) => id === addon.runtime);
    return {
      name,
      core,
      runtime: runtime < 0 ? null : runtime,
      source: fullSource(source) ?? '',
      hooks: stagesOf(addon),
      adds: addon.adds.map(({ path }) => path),
      overrides: addon.overrides.map(({ path }) => path),
      preloadMethods,
      declared: declared && { name: declared.name, before: declared.before, after: declared.after },
      parent: parent && nameOf(parent),
      error,
      footprint: core ? undefined : reportFootprint(model, addon),
    };
  });
}

function reportFootprint(model: Model, addon: Addon): ReportedAddon['footprint'] {
  const { decorators, listeners, actions } = addon.footprint;
  const needs = needsIn(model, addon);
  return {
    members: [...addon.adds, ...addon.overrides].map(
      ({ path, on, callsThrough, decorated, source }, index) => ({
        path,
        overrides: index >= addon.adds.length,
        on,
        callsThrough,
        decorated,
        source: fullSource(source),
      }),
    ),
    decorators: decorators.map(({ pattern, matched, source }) => ({
      pattern,
      matched,
      source: fullSource(source),
    })),
    listeners: listeners.map(({ event, target, stage, until, state, source }) => ({
      event,
      target,
      stage,
      until,
      state,
      source: fullSource(source),
    })),
    actions: actions.map(({ name, defined, source }) => ({ name, defined, source: fullSource(source) })),
    needs: needs && { apis: needs.apis, optional: needs.optional, ...needs.releases },
  };
}
