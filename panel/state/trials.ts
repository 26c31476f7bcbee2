// Trying out another order: how trials add up, and what one has changed.
import { distinct } from '../../trace/collections.ts';
import type { Trial } from '../../trace/events.ts';
import type { Finding } from '../../trace/findings/finding.ts';
import { namesIn } from '../../trace/findings/names.ts';
import { importsP5 } from '../../trace/fixes/imports.ts';
import { scriptTag, orderAddonsSnippet } from '../../trace/fixes/snippets.ts';
import type { Model } from '../../trace/model.ts';
import { losesItsName, placesForTrial, trialAdvice } from '../../trace/order/lost-names.ts';

export interface Verdict {
  /** Ids and places change from run to run, so a finding is known again by its code and its addons' names. */
  key: string;
  label: string;
}

export function verdictsOf(model: Model, findings: Finding[]): Verdict[] {
  const name = namesIn(model);
  return findings.map(({ code, addons }) => {
    const names = distinct(addons.map(name));
    return {
      key: JSON.stringify([code, names]),
      label: names.length ? `${code} (${names.join(', ')})` : code,
    };
  });
}

export function missingFrom(others: Verdict[], verdicts: Verdict[]): string[] {
  return verdicts.filter(({ key }) => !others.some((other) => other.key === key)).map(({ label }) => label);
}

/** The new trial's chains come first, so they win. An earlier chain stays unless the new ones order all its addons. */
export function combineTrials(current: Trial | undefined, next: Trial): Trial {
  const isReplaced = (chain: string[]): boolean =>
    next.hooks.some((other) => chain.every((name) => other.includes(name)));
  return {
    hooks: [...next.hooks, ...(current?.hooks ?? []).filter((chain) => !isReplaced(chain))],
    scripts: next.scripts.length ? next.scripts : (current?.scripts ?? []),
  };
}

/** What to send to a document, so that it runs with `next` on top of the trial that it has. */
export function trialFor(model: Model, document: string, next: Trial): Trial {
  const trial = combineTrials(model.documents.find(({ id }) => id === document)?.trial, next);
  return { ...trial, places: placesForTrial(model, document, trial.hooks) };
}

/** The code that would make a trial permanent. */
export function trialSnippet(model: Model, document: string, { hooks, scripts }: Trial): string {
  // A moved tag was given a full address, where its author will have written a relative one.
  const folder = model.documents.find(({ id }) => id === document)?.url.replace(/[^/]*([?#].*)?$/s, '') ?? '';
  const relative = (src: string): string => (src.startsWith(folder) ? src.slice(folder.length) : src);
  const tags = model.spans.flatMap(({ document: owner, detail, tag }) =>
    owner === document && tag !== undefined && scripts.includes(detail ?? '')
      ? [scriptTag(relative(tag))]
      : [],
  );
  const scheduler = model.runtimes.some((runtime) => runtime.document === document && runtime.scheduler);
  const isNameless = model.addons.some(
    (addon) => addon.document === document && hooks.flat().includes(addon.name) && losesItsName(model, addon),
  );
  const order = isNameless
    ? trialAdvice(hooks)
    : orderAddonsSnippet(hooks, { scheduler }, importsP5(model, document));
  return [...tags, ...(hooks.length ? [order] : [])].join('\n');
}
