// What p5 has printed about an asset, a font or a library. It is easily missed, and often the only clue.
import type { Model } from '../model.ts';
import { place } from '../start-up/span-words.ts';
import { sentence } from '../words/wording.ts';
import type { Finding, RankedRule } from './finding.ts';

const SUBJECT =
  /\bfonts?\b|glyph|\bMTL\b|texture not found|\bgif\b|file type|Content-Type|\blibrar(y|ies)\b|\baddons?\b|p5\.sound|creating the global/i;
/** p5's comments on an error, a failed load or a call's arguments repeat what is told elsewhere, or is no part of start-up. */
const TOLD_ELSEWHERE =
  /problem loading|\berror\b(?! (in parsing|loading MTL))|was expecting|Expected |multiple times|accidentally written|is not defined|preload/i;
const SOMETHING_IS_LEFT_UNDONE = /\bmust\b|\bonly\b.*\bsupported|not supported|invalid/i;
const MAX_LENGTH = 300;

export const rule: RankedRule = { rank: 460, find: p5Warning };

export function p5Warning({ documents, addons, spans }: Model, earlier: readonly Finding[]): Finding[] {
  return documents.flatMap(({ id: document, warnings }) =>
    warnings.flatMap(({ text, source }): Finding[] => {
      if (!SUBJECT.test(text) || TOLD_ELSEWHERE.test(text)) return [];
      const global = /global function "([\w$]+)"/.exec(text)?.[1];
      if (
        global &&
        earlier.some(
          ({ severity, message }) => severity !== 'info' && message.split(/[^\w$]+/).includes(global),
        )
      ) {
        return [];
      }
      const words = text
        .replace(/%c|🌸 p5\.js says:|^WARN:/gu, '')
        .replace(/\s+/g, ' ')
        .trim()
        .slice(0, MAX_LENGTH);
      const isFont = /font|glyph/i.test(text);
      // 2.x says that a font has no glyphs on its way to finding that it has no file.
      if (isFont && spans.some(({ name, state }) => name === 'loadFont' && state === 'rejected')) return [];
      return [
        {
          code: 'p5-warning',
          severity: SOMETHING_IS_LEFT_UNDONE.test(text) ? 'warning' : 'info',
          addons: addons
            .flatMap((addon) => (!addon.core && source && addon.source?.url === source.url ? addon.id : []))
            .slice(0, 1),
          message: `p5 warns${place(source)}: ${sentence(words)}`,
          fix: isFont
            ? 'Text in WEBGL, and the outlines of letters, need a .ttf or .otf file: load one with loadFont, and pass it to textFont.'
            : "If the sketch looks wrong, start from p5's words.",
          withholds: isFont ? { document, data: true } : undefined,
        },
      ];
    }),
  );
}
