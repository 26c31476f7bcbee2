import type { Change, Declined, Edit, SketchFiles } from './edit.ts';
import { readdress, tagsOf } from './page/tags.ts';

/** Wherever a path stands whole, in a tag or in quotes. */
export function correctPath(files: SketchFiles, from: string, to: string): Change | Declined {
  const [page] = files;
  const inTags = tagsOf(page).flatMap((tag) =>
    tag.src === from || tag.url === from ? readdress(page, tag, to) : [],
  );
  const inQuotes = files.flatMap(({ url, text }) =>
    ["'", '"', '`'].flatMap((quote) =>
      placesOf(quote + from + quote, text).map((at): Edit => ({
        url,
        start: at + 1,
        end: at + 1 + from.length,
        text: to.replace(/['"`\\]/g, (character) => `\\${character}`),
      })),
    ),
  );
  const edits = inTags.length ? inTags : inQuotes;
  if (!edits.length)
    return { declined: 'The code puts that path together, so it has to be corrected where its parts are.' };
  const names = files.filter(({ url }) => edits.some((edit) => edit.url === url)).map(({ path }) => path);
  return { step: `In ${names.join(' and ')}, write ${to} in place of ${from}.`, edits };
}

function placesOf(part: string, text: string): number[] {
  const places: number[] = [];
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length)) places.push(at);
  return places;
}
