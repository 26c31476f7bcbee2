// The parts of p5 that an addon relies on, and so the releases that it can run on.
import { distinct } from '../collections.ts';
import type { Addon, Model, Runtime } from '../model.ts';
import { partiesOf } from '../uses/parties.ts';
import { isPublic } from '../uses/public-names.ts';
import { includes, inAll, isHousekeeping, releasesWith, type Releases } from './p5-versions.ts';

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

function needsOf(addon: Addon, runtime: Runtime): Needs {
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
export function needsIn(model: Model, addon: Addon): Needs | undefined {
  const runtime = runtimeOf(model.runtimes, addon);
  const missed = model.documents.some(({ id, partial }) => partial && id === addon.document);
  if (!runtime || addon.core || missed) return undefined;
  const needs = needsOf(addon, runtime);
  const ways = waysToAdapt(model, addon);
  // What it used here is only the path that it takes on this p5.
  return ways.length
    ? { apis: [], optional: distinct([...ways, ...needs.apis, ...needs.optional]), releases: {} }
    : needs;
}

/** It has looked for what this p5 lacks, and so may have a path for one that has it. */
export function mayAdapt({ runtimes }: Model, addon: Addon, { optional }: Needs): boolean {
  const runtime = runtimeOf(runtimes, addon);
  return runtime !== undefined && optional.some((api) => lacks(runtime, api));
}

/** The ways to register by which an addon shows that it is made for both major versions. */
function waysToAdapt(model: Model, addon: Addon): string[] {
  if (addon.error !== undefined || apiGivenUpOn(addon)) return [];
  const missed = addon.footprint.apiUses.filter(({ api, missing }) => missing && isEntryPoint(api));
  // It looked for the other version's, and went on to use this one's.
  if (missed.length && addon.hooks.length) return missed.map(({ api }) => api);

  const file = partiesOf(model).find(({ id }) => id === addon.id)?.files[0];
  const entryPoints = file?.facts?.links?.entryPoints ?? [];
  const names = distinct(entryPoints.map(({ name }) => name));
  if (!file || entryPoints.every(({ called }) => called)) return [];
  const callsBoth = entryPoints.filter(({ called }) => called).length > 1;
  // A library in its own right, whose hooks only fit it into a p5 that will take them.
  const standsAlone = file.globals.some(isPublic) && addon.hooks.every(({ stage }) => isHousekeeping(stage));
  return callsBoth || (standsAlone && !addon.overrides.length) ? names : [];
}

/** An addon that failed before it reached p5 is judged by its document's. */
export function runtimeOf(runtimes: Runtime[], addon: Addon): Runtime | undefined {
  return runtimes.find(({ id, document }) =>
    addon.runtime ? id === addon.runtime : document === addon.document,
  );
}
