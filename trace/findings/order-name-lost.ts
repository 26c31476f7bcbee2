import { distinct } from '../collections.ts';
import { howToMap, isUnmapped, swapLines } from '../fixes/imports.ts';
import { quoted } from '../fixes/snippets.ts';
import { losesItsName } from '../lost-names.ts';
import type { Addon, Model, Runtime } from '../model.ts';
import { sentences } from '../wording.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 207, find: orderNameLost };

export function orderNameLost(model: Model): Finding[] {
  return model.runtimes.flatMap((runtime): Finding[] => {
    const addons = model.addons.filter((addon) => addon.runtime === runtime.id && !addon.core);
    const names = distinct(runtime.requests.flatMap((request) => (request.trial ? [] : request.names)));
    const known = names.flatMap((name) =>
      addons.filter((addon) => addon.name === name && losesItsName(model, addon)),
    );
    const unknown = namesOfUnmapped(model, runtime);
    const lost = distinct([...known.map(({ name }) => name), ...unknown]);
    if (!lost.length) return [];

    const list = lost.map((name) => `"${name}"`).join(' and ');
    const isIgnored =
      unknown.length > 0 ||
      model.edges.some(
        (edge) => edge.kind === 'declared' && edge.declaredBy === 'orderAddons' && edge.state === 'violated',
      );
    const outcome = isIgnored
      ? 'This bundle has lost them, so the call does nothing.'
      : known.some(({ bundled }) => bundled)
        ? 'A minified bundle does not keep them, so the call cannot be relied on.'
        : 'That works under the development server, and will silently do nothing in a minified build.';
    return [
      {
        code: 'order-name-lost',
        severity: 'warning',
        addons: known.map(({ id }) => id),
        message: `p5.orderAddons asks for ${list} by the names of files or functions. ${outcome}`,
        fix: sentences(
          runtime.api === 2 ? declareNames(lost, known) : orderByLines(model, known),
          !known.length && howToMap(model, addons.find(isUnmapped)?.source),
        ),
        evidence: known[0] && { kind: 'addon', id: known[0].id },
      },
    ];
  });
}

/** The names in `p5.orderAddons` that no addon has, on a page where some addons have no name to show. */
export function namesOfUnmapped({ addons, sketches }: Model, { id, requests }: Runtime): string[] {
  const own = addons.filter(({ runtime, core }) => runtime === id && !core);
  const hasNameless = own.some((addon) => isUnmapped(addon) && !addon.declared?.name);
  // Until a sketch exists, the addon may still be on its way.
  if (!hasNameless || !sketches.some(({ runtime }) => runtime === id)) return [];
  return requests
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
