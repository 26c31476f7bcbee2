// p5.order.js knows an addon by its declared name, or else by that of its file or function, which a build changes,
// as an upload to the web editor does.
import { distinct } from '../collections.ts';
import type { Trial } from '../events.ts';
import { libraryName } from '../files/file-names.ts';
import { fileAt } from '../files/page-files.ts';
import type { Addon, Model } from '../model.ts';

export function losesItsName(model: Model, addon: Addon): boolean {
  const { declared, bundled, source, document } = addon;
  const { build } = model.documents.find(({ id }) => id === document) ?? {};
  const willBeBundled = build?.devServer && fileAt(model, source)?.script?.module;
  return !declared?.name && Boolean(bundled || willBeBundled || ranUnderOtherName(addon));
}

const ranUnderOtherName = ({ source }: Addon): boolean =>
  source?.ran !== undefined && libraryName(source.ran.url) !== libraryName(source.url);

/** The web editor keeps an uploaded file under a random name. */
export function isUpload({ documents }: Model, addon: Addon): boolean {
  return documents.some(({ id, editor }) => id === addon.document && editor) && ranUnderOtherName(addon);
}

/** What a trial's scheduler can know those addons by: the places in the running code at which they add hooks. */
export function placesForTrial(model: Model, document: string, chains: string[][]): Trial['places'] {
  const tried = new Set(chains.flat());
  const places = model.addons.flatMap((addon) => {
    const { name, hooks, source, bundled } = addon;
    if (addon.document !== document || !tried.has(name) || !losesItsName(model, addon)) return [];
    // A name outlasts an edit of the file, and a place does not. The page itself knows the names of uploads.
    if (isUpload(model, addon) || (!bundled && libraryName(source?.ran?.url ?? '') === name)) return [];
    const at = hooks.flatMap((hook) => {
      const { url, line, column } = hook.source?.ran ?? hook.source ?? {};
      return url && line ? `${libraryName(url)}:${line}:${column}` : [];
    });
    return at.length ? [{ name, at: distinct(at) }] : [];
  });
  return places.length ? places : undefined;
}

/** In place of a call to `p5.orderAddons`, which would not find the addons. */
export function trialAdvice(chains: string[][]): string {
  return chains
    .map(
      (names) =>
        `// Load and register in this order: ${names.join(', ').replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`,
    )
    .join('\n');
}
