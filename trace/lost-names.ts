// p5.order.js knows an addon by its declared name, or else by that of its file or function, which a build changes.
import { libraryName } from './file-names.ts';
import type { Trial } from './events.ts';
import type { Addon, Model } from './model.ts';
import { fileAt } from './page-files.ts';

export function losesItsName(model: Model, { declared, bundled, source, document }: Addon): boolean {
  const { build } = model.documents.find(({ id }) => id === document) ?? {};
  const willBeBundled = build?.devServer && fileAt(model, source)?.script?.module;
  return !declared?.name && Boolean(bundled ?? willBeBundled);
}

/** What a trial's scheduler can know those addons by: the places in the running code at which they add hooks. */
export function placesForTrial(model: Model, document: string): Trial['places'] {
  const places = model.addons.flatMap((addon) => {
    if (addon.document !== document || addon.core || !losesItsName(model, addon)) return [];
    const at = addon.hooks.flatMap(({ source }) => {
      const { url, line, column } = source?.ran ?? source ?? {};
      return url ? `${libraryName(url)}:${line}:${column}` : [];
    });
    return [{ name: addon.name, at }];
  });
  return places.length ? places : undefined;
}

/** In place of a call to `p5.orderAddons`, which would not survive the build. */
export function trialAdvice(chains: string[][]): string {
  return chains
    .map(
      (names) =>
        `// Import and register in this order: ${names.join(', ').replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`,
    )
    .join('\n');
}
