import { distance } from 'fastest-levenshtein';
import { groupBy } from '../collections.ts';
import { libraryName } from '../files/file-names.ts';
import type { Addon, Model } from '../model.ts';
import { requestsIn } from '../order/declared-edges.ts';
import type { Finding, RankedRule } from './finding.ts';
import { namesOfUnmapped } from './order-name-lost.ts';

const MAX_EDITS = 2;

export const rule: RankedRule = { rank: 240, find: orderUnknownName };

export function orderUnknownName(model: Model): Finding[] {
  // Until a sketch exists, the addon may still be on its way.
  const started = model.runtimes.filter(({ id }) => model.sketches.some(({ runtime }) => runtime === id));
  return started.flatMap((runtime) => {
    const addons = model.addons.filter(({ document }) => document === runtime.document);
    const known = new Set([...addons.map(({ name }) => name), ...namesOfUnmapped(model, runtime)]);
    const unknown = requestsIn(runtime, model.addons)
      .filter(({ declaredBy }) => declaredBy !== 'trial')
      .flatMap(({ request, declaredBy }) =>
        request.flatMap((name) =>
          typeof name === 'string' && !known.has(name) ? [{ name, declaredBy }] : [],
        ),
      );

    return [...groupBy(unknown, ({ name }) => name)].map(([name, requests]): Finding => {
      const askers = addons.filter(({ id }) => requests.some(({ declaredBy }) => declaredBy === id));
      const near = nearest(
        name,
        addons.filter((addon) => !addon.core && !askers.includes(addon)),
      );
      const who = askers.map((addon) => addon.name).join(' and ') || 'p5.orderAddons';
      return {
        code: 'order-unknown-name',
        severity: near ? 'warning' : 'info',
        addons: [...askers, ...(near ? [near] : [])].map(({ id }) => id),
        message: `The order that ${who} asks for names "${name}", and no addon is called that, so it is ignored.`,
        fix: near
          ? `Write "${near.name}" instead.`
          : `If "${name}" is optional, nothing needs to change. Otherwise load it, or use the name that the Addons view shows.`,
        evidence: askers[0] && { kind: 'addon', id: askers[0].id },
      };
    });
  });
}

/** Letter case, punctuation, a `p5.` prefix and a file's ending are slips, and so are one or two letters. */
function nearest(name: string, addons: Addon[]): Addon | undefined {
  const plain = (text: string): string =>
    libraryName(text)
      .toLowerCase()
      .replace(/^p5\W?(?=.)|[^\p{L}\p{N}]/gu, '');
  const wanted = plain(name);
  const allowed = Math.min(MAX_EDITS, Math.floor(wanted.length / 5));
  const editsTo = (addon: Addon): number =>
    Math.min(...[addon.name, addon.source?.path ?? addon.name].map((text) => distance(wanted, plain(text))));
  return addons.filter((addon) => editsTo(addon) <= allowed).sort((a, b) => editsTo(a) - editsTo(b))[0];
}
