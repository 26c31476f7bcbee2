// Scripts that set out to extend p5 and never got there.
import { INLINE_SCRIPT, libraryName } from '../files/file-names.ts';
import { NO_FOOTPRINT } from '../footprint/footprint.ts';
import type { Addon, Span } from '../model.ts';
import type { DocumentFacts } from './document-facts.ts';

// How browsers word a script's failure to reach p5, or an API of the other major version.
const TRIED_TO_EXTEND_P5 =
  /\bp5 is not defined|\bregister(Addon|Method|PreloadMethod|PromisePreload|Decorator)\b/;
const API_NAMES = { 1: 'registerMethod', 2: 'registerAddon' };

/** Adds them as addons, and notes which of the others' scripts threw. */
export function withUnregisteredScripts(facts: DocumentFacts, addons: Addon[], spans: Span[]): Addon[] {
  // Of a bundle, it is the module that threw which counts.
  const scripts = spans
    .filter(({ kind }) => kind === 'script')
    .map((span) =>
      span.thrownAt?.ran && span.thrownAt.ran.url === span.source?.url && span.detail
        ? { ...span, source: span.thrownAt, detail: span.thrownAt.path }
        : span,
    );
  const errors = new Map(
    scripts
      .filter(({ detail, reason }) => detail && reason)
      .map(({ source, reason }) => [source?.url, reason]),
  );
  const known = addons.map((addon) =>
    addon.core || (addon.bundled && !addon.source?.ran)
      ? addon
      : { ...addon, error: errors.get(addon.source?.url) ?? addon.error },
  );

  const addonUrls = new Set(addons.map(({ source }) => source?.url));
  const skipped = skippedScripts(facts);
  const unregistered = scripts
    .filter(({ id, source, reason, detail }) => {
      const threw = TRIED_TO_EXTEND_P5.test(reason ?? '');
      // Inline scripts share one URL, so there an addon from it proves nothing about one that threw.
      return (threw || skipped.has(id)) && (!addonUrls.has(source?.url) || (threw && !detail));
    })
    .map((span): Addon => ({
      id: span.id,
      document: span.document,
      name: span.detail ? libraryName(span.detail) : INLINE_SCRIPT,
      core: false,
      mechanisms: [],
      source: span.source,
      registeredAt: span.end ?? span.start,
      hooks: [],
      adds: [],
      overrides: [],
      preloadMethods: [],
      footprint: NO_FOOTPRINT,
      error: span.reason,
    }));
  return [...known, ...unregistered].sort((a, b) => a.registeredAt - b.registeredAt);
}

/** Scripts above p5 whose text would have extended this p5. Until a sketch exists they may yet do so. */
function skippedScripts(facts: DocumentFacts): Set<string> {
  const [runtime] = facts.all('runtime');
  if (!runtime || !facts.all('sketch').length || !facts.all('early-script').length) return new Set();
  const urls = facts.latest('span', ({ id }) => id);
  const sketchUrls = new Set([
    ...facts.all('sketch-file').map(({ url }) => url),
    ...facts.all('sketch').map(({ source }) => source?.url),
  ]);
  const events = facts.all('early-script').filter(({ span, apis }) => {
    const fits = apis.includes(API_NAMES[runtime.api]) || apis.every((api) => api === 'prototype');
    return fits && !sketchUrls.has(urls.get(span)?.source?.url);
  });
  return new Set(events.map(({ span }) => facts.id(span)));
}
