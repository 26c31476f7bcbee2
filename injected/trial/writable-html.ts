// Makes up for the ways in which a browser reads a page from `document.write` differently from one that it downloads.
import type { TrialPage } from '../../link/trial.ts';

type Mark = TrialPage['marks'][number];

/** Added to an address, since Chromium keeps a script that it has read in another encoding. */
export const READ_AGAIN = 'p5-addon-inspector-read-again';
/** Chromium counts a written script's lines from its own start. Firefox counts the page's, but from 2. */
const COUNTS_PAGE_LINES = 'mozInnerScreenX' in window;

/** `type` is the server's for the page, and `emptyScript` the address of a script that does nothing. */
export function writableHtml(
  { runnable, marks, encoding }: TrialPage,
  type: string,
  emptyScript: string,
): string {
  // It is too late for a `meta` tag to count, but its scripts can each be told. The server's word outranks it.
  const namedByMeta = /charset/i.test(type) ? undefined : encoding;
  const insertions = {
    // The parser waits for it, and then reads the rest by itself, with observers running between the tags.
    head: () => `<script src="${emptyScript}"></script>`,
    file: ({ src }: Mark) => (namedByMeta ? attributesFor(namedByMeta, src) : ''),
    inline: ({ at }: Mark) => (COUNTS_PAGE_LINES ? '' : paddingFor(runnable.slice(0, at))),
  };
  let html = runnable;
  for (const mark of marks.toReversed()) {
    html = html.slice(0, mark.at) + insertions[mark.kind](mark) + html.slice(mark.at);
  }

  const firstCode = marks.find(({ kind }) => kind === 'inline')?.at ?? 0;
  const canDropLine = COUNTS_PAGE_LINES && runnable.lastIndexOf('\n', firstCode - 1) > 0;
  if (canDropLine) html = html.replace(/\r?\n/, ' ');
  return namedByMeta ? html : asThePageIsRead(html);
}

/** Of two attributes with one name, the first counts. */
function attributesFor(encoding: string, src: string | undefined): string {
  const charset = ` charset="${encoding}"`;
  const isReadSo = encoding.toUpperCase() === document.characterSet.toUpperCase();
  if (isReadSo || !src || /^(data|blob):|[#"]/.test(src)) return charset;
  return `${charset} src="${src}${src.includes('?') ? '&' : '?'}${READ_AGAIN}"`;
}

function paddingFor(before: string): string {
  const lines = before.split('\n');
  return '\n'.repeat(lines.length - 1) + ' '.repeat(lines.at(-1)?.length ?? 0);
}

/** The text was fetched as UTF-8, which the page may not be read as. */
function asThePageIsRead(html: string): string {
  const { characterSet } = document;
  return /^utf/i.test(characterSet)
    ? html
    : new TextDecoder(characterSet).decode(new TextEncoder().encode(html));
}
