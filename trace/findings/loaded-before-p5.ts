import { fileName } from '../files/file-names.ts';
import { reorderedTags, tagOf } from '../fixes/script-tags.ts';
import type { Model, Span } from '../model.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 130, find: loadedBeforeP5 };

export function loadedBeforeP5(model: Model): Finding[] {
  return model.documents.flatMap(({ id: document }) => {
    const core = model.addons.find((addon) => addon.document === document && addon.core);
    const early = model.addons.filter(
      (addon) =>
        addon.document === document && !addon.runtime && core && addon.registeredAt <= core.registeredAt,
    );
    const p5Tag = tagOf(model, core?.source);
    const pairs = early.flatMap(({ source }): [Span, Span][] => {
      const tag = tagOf(model, source);
      return p5Tag && tag ? [[p5Tag, tag]] : [];
    });

    return early.map(({ id, name, error, source }): Finding => {
      const tag = tagOf(model, source);
      const outcome = error === undefined ? 'so it skipped itself without a word' : `and it threw: ${error}`;
      const remedy = !p5Tag
        ? {
            fix: `p5 loads later here, as a module or with async or defer. Load it with a plain script tag above ${name}, or load ${name} once p5 is there.`,
          }
        : tag
          ? {
              fix: `Move the script tag of ${fileName(tag.detail ?? name)} below p5's.`,
              ...reorderedTags(model, pairs),
            }
          : { fix: `Move ${name} below p5's script tag, and do not load it with async.` };
      return {
        code: 'loaded-before-p5',
        severity: error === undefined ? 'warning' : 'error',
        addons: [id],
        message: `${name} ran before p5 existed, ${outcome}${outcome.endsWith('.') ? '' : '.'}`,
        ...remedy,
        proposals: source &&
          p5Tag?.source && [{ kind: 'move-tag', url: source.url, below: p5Tag.source.url }],
        withholds: { document, file: source?.url },
        evidence: { kind: 'addon', id },
      };
    });
  });
}
