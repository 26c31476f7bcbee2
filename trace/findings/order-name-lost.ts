import { distinct } from '../collections.ts';
import { isUnmapped, swapLines } from '../fixes/imports.ts';
import { quoted } from '../fixes/snippets.ts';
import type { Addon, Edge, Model, Runtime } from '../model.ts';
import { requestsIn } from '../order/declared-edges.ts';
import { isUpload, losesItsName } from '../order/lost-names.ts';
import { sentences } from '../words/wording.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 207, find: orderNameLost };

export function orderNameLost(model: Model): Finding[] {
  return model.runtimes.flatMap((runtime): Finding[] => {
    const addons = model.addons.filter((addon) => addon.runtime === runtime.id && !addon.core);
    const known = namesAskedFor(model, runtime).flatMap((name) =>
      addons.filter((addon) => addon.name === name && losesItsName(model, addon)),
    );
    const unknown = namesOfUnmapped(model, runtime);
    const lost = distinct([...known.map(({ name }) => name), ...unknown]);
    if (!lost.length) return [];

    const list = lost.map((name) => `"${name}"`).join(' and ');
    const isCall = runtime.requests.some(
      ({ names, trial }) => !trial && names.some((name) => lost.includes(name)),
    );
    const request = isCall ? 'the call' : 'that order';
    const isIgnored = unknown.length > 0 || model.edges.some((edge) => isLostEdge(model, edge));
    const isInEditor = known.some((addon) => isUpload(model, addon));
    const outcome = isInEditor
      ? `The web editor gives an uploaded file a random name, so ${request} does nothing.`
      : isIgnored
        ? `This bundle has lost them, so ${request} does nothing.`
        : known.some(({ bundled }) => bundled)
          ? `A minified bundle does not keep them, so ${request} cannot be relied on.`
          : 'That works under the development server, and will silently do nothing in a minified build.';
    return [
      {
        code: 'order-name-lost',
        severity: 'warning',
        addons: known.map(({ id }) => id),
        message: `${isCall ? 'p5.orderAddons' : "An addon's before or after"} asks for ${list} by the names of files or functions. ${outcome}`,
        fix: isInEditor
          ? "Make a new file of the same name in the editor in place of each upload, and paste the addon's code into it. Or put their tags in the order that they should run in, and do without the names."
          : runtime.api === 2
            ? declareNames(lost, known)
            : orderByLines(model, known),
        evidence: known[0] && { kind: 'addon', id: known[0].id },
      },
    ];
  });
}

/** Without p5.order.js nothing acts on a name. */
function namesAskedFor({ addons }: Model, runtime: Runtime): string[] {
  const requests = runtime.scheduler ? requestsIn(runtime, addons) : [];
  return distinct(
    requests.flatMap(({ request, declaredBy }) =>
      declaredBy === 'trial' ? [] : request.filter((name) => typeof name === 'string'),
    ),
  );
}

/** It has not held because p5.order.js does not know one of its addons by that name. */
export function isLostEdge(model: Model, edge: Edge): boolean {
  if (edge.kind !== 'declared' || edge.state !== 'violated' || edge.declaredBy === 'trial') return false;
  return model.addons.some(
    (addon) =>
      [edge.from, edge.to].includes(addon.id) &&
      addon.id !== edge.declaredBy &&
      model.runtimes.some(({ id, scheduler }) => id === addon.runtime && scheduler) &&
      (addon.bundled || isUpload(model, addon)) &&
      losesItsName(model, addon),
  );
}

/** The names that are asked for and that no addon has, on a page where some addons have no name to show. */
export function namesOfUnmapped(model: Model, runtime: Runtime): string[] {
  const own = model.addons.filter((addon) => addon.runtime === runtime.id && !addon.core);
  const hasNameless = own.some((addon) => isUnmapped(addon) && !addon.declared?.name);
  // Until a sketch exists, the addon may still be on its way.
  if (!hasNameless || !model.sketches.some((sketch) => sketch.runtime === runtime.id)) return [];
  // An addon's before or after may well name a neighbour that is optional.
  return runtime.requests
    .flatMap(({ names, trial }) => (trial ? [] : names))
    .filter((name) => !own.some((addon) => addon.name === name));
}

function declareNames([name = '']: string[], [addon]: Addon[]): string {
  const example = /^[\w$]+$/.test(name) ? name : 'addon';
  const call = `p5.registerAddon(${example}, { name: ${quoted(name)} })`;
  return addon && !addon.mechanisms.includes('registerAddon')
    ? 'Take that call out, and import the addons in the order that they should run in.'
    : `Give each its name where it is registered, as in ${call}: a name in quotes survives minifying.`;
}

function orderByLines(model: Model, [first, second]: Addon[]): string {
  return sentences(
    'On p5 1.x an addon cannot declare a name. Take that call out, and register the addons in the order that they should run in.',
    first && second && swapLines(model, first, second),
  );
}
