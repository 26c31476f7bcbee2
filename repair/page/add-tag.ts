import { pathOf } from '../../trace/files/site-files.ts';
import type { Change, Declined } from '../edit.ts';
import type { SketchPage } from './context.ts';
import { insertAbove, insertBelow, scriptTag } from './tags.ts';

/** For one of the user's own scripts. Without `above`, it goes below the others. */
export function addTag({ files: [page], tags }: SketchPage, url: string, above?: string): Change | Declined {
  const path = pathOf(url, page.url);
  const [user, last] = [tags.find((tag) => tag.url === above), tags.at(-1)];
  if (tags.some((tag) => tag.url === url)) return { declined: `${page.path} has a tag for ${path} already.` };
  if (!last) return { declined: `${page.path} has no script tag to put it beside.` };
  const markup = [scriptTag(path.replace(/[%#?]/g, encodeURIComponent))];
  return {
    step: `In ${page.path}, add a tag for ${path}.`,
    edits: [user ? insertAbove(page, user, markup) : insertBelow(page, last, markup)],
  };
}
