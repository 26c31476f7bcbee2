// The parts of p5 that an addon relies on, and so the releases that it can run on.
import { distinct } from '../collections.ts';
import type { Addon, Model, Runtime } from '../model.ts';
import { includes, inAll, releasesWith, type Releases } from './p5-versions.ts';

export interface Needs {
  /** What it used here, or failed for lack of. */
  apis: string[];
  /** What it asks for and does without. It may take another path on a p5 that has them. */
  optional: string[];
  releases: Releases;
}

/** How browsers word the use of a member that is not there. */
const NAMES_AN_API = /([\w$]+)"? is (?:not a function|undefined)/;
const MAY_HIDE_THE_CAUSE = /undefined|browser hides|while it registered/;
const isEntryPoint = (api: string): boolean => /^register(Addon|Method)$/.test(api);

export function lacks({ version, api: major }: Runtime, api: string): boolean {
  const releases = releasesWith(api);
  return releases !== undefined && !includes(releases, /^\d/.test(version) ? version : `${major}.99`);
}

/** The part of p5 whose absence accounts for an error of the addon's. */
export function apiBehind(reason: string, addon: Addon, runtime: Runtime): string | undefined {
  const named = NAMES_AN_API.exec(reason)?.[1];
  if (named && lacks(runtime, named)) return named;
  const missed = addon.footprint.apiUses.filter(
    ({ api, missing }) => missing && !(isEntryPoint(api) && addon.hooks.length),
  );
  // An addon that has another version's loaders may well test for them, and go on.
  const fits = (api: string): boolean =>
    !/undefined/.test(reason) || /^(renderers|_customActions|_removeSignal)$/.test(api);
  return MAY_HIDE_THE_CAUSE.test(reason) ? missed.findLast(({ api }) => fits(api))?.api : undefined;
}

/** The way to register that an addon looked for, if it then did nothing at all. */
export function apiGivenUpOn({ hooks, adds, overrides, mechanisms, footprint }: Addon): string | undefined {
  if (hooks.length || adds.length || overrides.length || mechanisms.length) return undefined;
  return footprint.apiUses.find(({ api, missing }) => missing && isEntryPoint(api))?.api;
}

export function needsOf(addon: Addon, runtime: Runtime): Needs {
  const { mechanisms, hooks, adds, error, footprint } = addon;
  const fatal = error === undefined ? apiGivenUpOn(addon) : apiBehind(error, addon, runtime);
  const used = [
    ...mechanisms,
    ...hooks.map(({ stage }) => stage),
    ...footprint.decorators.map(({ api }) => api),
    ...(adds.some(({ path }) => path.startsWith('p5.renderers.')) ? ['renderers'] : []),
    ...(footprint.listeners.some(({ until }) => until === 'remove') ? ['_removeSignal'] : []),
    ...(footprint.actions.length ? ['_customActions'] : []),
  ];
  const asked = distinct(footprint.apiUses.map(({ api }) => api));
  const tested = footprint.apiUses.flatMap((use) => (use.tested ? use.api : []));
  const apis = distinct([
    ...used,
    ...asked.filter((api) => !lacks(runtime, api) && !tested.includes(api)),
    ...(fatal ? [fatal] : []),
  ]).filter(releasesWith);
  return {
    apis,
    optional: asked.filter((api) => !apis.includes(api)),
    releases: inAll(apis.flatMap((api) => releasesWith(api) ?? [])),
  };
}

/** Nothing for p5's own modules, nor where the addon's start was missed. */
export function needsIn({ runtimes, documents }: Model, addon: Addon): Needs | undefined {
  const runtime = runtimeOf(runtimes, addon);
  const missed = documents.some(({ id, partial }) => partial && id === addon.document);
  return runtime && !addon.core && !missed ? needsOf(addon, runtime) : undefined;
}

/** An addon that failed before it reached p5 is judged by its document's. */
export function runtimeOf(runtimes: Runtime[], addon: Addon): Runtime | undefined {
  return runtimes.find(({ id, document }) =>
    addon.runtime ? id === addon.runtime : document === addon.document,
  );
}
