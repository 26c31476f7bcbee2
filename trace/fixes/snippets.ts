// Code for the user to paste. Names and paths come from the page, so they are quoted as the language needs.
import type { Runtime } from '../model.ts';
import { unicodeEscape } from '../words/wording.ts';

export function scriptTag(src: string): string {
  return `<script src="${src.replace(/[&"<>\p{Cc}]/gu, (character) => `&#${character.charCodeAt(0)};`)}"></script>`;
}

export function quoted(name: string): string {
  const escaped = name.replace(/[\\'<\p{Cc}\u2028\u2029]/gu, unicodeEscape);
  return `'${escaped}'`;
}

export function orderAddonsCall(names: string[]): string {
  return `p5.orderAddons(${names.map(quoted).join(', ')});`;
}

/** `isImported` is for a page that has no script tag for p5. */
export function orderAddonsSnippet(
  chains: string[][],
  { scheduler }: Pick<Runtime, 'scheduler'>,
  isImported: boolean = false,
): string {
  const install = isImported
    ? [
        "import installOrder from 'p5-addon-inspector/order';",
        '',
        'installOrder(p5); // before any addon registers',
      ]
    : ["// Needs p5.order.js, in a script tag just after p5's."];
  return [...(scheduler ? [] : install), ...chains.map(orderAddonsCall)].join('\n');
}
