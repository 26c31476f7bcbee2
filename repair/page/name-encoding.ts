import { readHtml } from '../../source/html-page.ts';
import type { Change, Declined } from '../edit.ts';
import type { SketchPage } from './context.ts';

const META = '<meta charset="utf-8">';
const DECLARED = /<!--[^]*?-->|<meta\s[^>]*?charset\s*=\s*["']?([\w-]+)/gi;
/** Browsers look no further for the encoding. */
const PRESCAN_LENGTH = 1024;

export function nameEncoding(sketch: SketchPage): Change | Declined {
  const [{ url, path, text, encoding = 'utf-8' }] = sketch.files;
  const declared = [...text.matchAll(DECLARED)].find(([, name]) => name);
  const { headStart } = readHtml(text);
  if (!declared && encoding === 'utf-8' && headStart + META.length < PRESCAN_LENGTH) {
    const gap = /^[ \t]*(\r?\n)(?:[ \t]*\r?\n)*([ \t]*)/.exec(text.slice(headStart));
    const markup = headStart ? (gap ? `\n${gap[2]}` : '') + META : `${META}\n`;
    return {
      step: `In ${path}, add ${META}.`,
      edits: [{ url, start: headStart, end: headStart, text: markup }],
    };
  }

  // The page's own text would be garbled if it were called UTF-8, so only the published scripts are.
  const tags = sketch.tags.filter((tag) => !sketch.isOwn(tag) && !tag.attributes.has('charset'));
  if (!tags.length) return { declined: `${path} names the encoding of its libraries already.` };
  return {
    step: `In ${path}, add charset="utf-8" to the tag of ${tags.map((tag) => sketch.titleOf(tag)).join(' and ')}.`,
    edits: tags.map(({ attributes, body }) => {
      const end = attributes.get('src')?.end ?? body.start - 1;
      return { url, start: end, end, text: ' charset="utf-8"' };
    }),
  };
}
