import { fileName } from '../../trace/files/file-names.ts';
import type { Change, Declined } from '../edit.ts';
import type { SketchPage } from './context.ts';
import { needFor } from './library-use.ts';
import { isP5Address, removal, type Tag } from './tags.ts';

/** Only a second copy of something, or a library that the sketch does not use. */
export function removeTag(sketch: SketchPage, url: string): Change | Declined {
  const [page] = sketch.files;
  const tags = sketch.tags.filter((tag) => tag.src && tag.url === url);
  const tag = tags.at(-1);
  if (!tag) return { declined: `${page.path} has no script tag for ${fileName(url)}.` };

  const change = (step: string): Change => ({
    step: `In ${page.path}, ${step}.`,
    edits: [removal(page, tag)],
  });
  if (tags.length > 1) return change(`remove the second tag for ${fileName(url)}`);
  if (hasAnotherCopy(sketch, tag)) {
    return change(`remove the tag for ${tag.src}, since the page has another copy`);
  }

  const library = sketch.libraries.find((candidate) => candidate.tag === tag);
  if (!library) return { declined: `${sketch.titleOf(tag)} is part of the sketch, so its tag has to stay.` };
  const need = needFor(sketch, library);
  if (need) return { declined: `${need} So its tag has to stay.` };
  return change(`remove the tag of ${library.title}, whose names the sketch does not use`);
}

function hasAnotherCopy(sketch: SketchPage, tag: Tag): boolean {
  if (isP5Address(tag.url)) return sketch.tags.some((other) => other !== tag && isP5Address(other.url));
  const library = sketch.libraries.find((candidate) => candidate.tag === tag);
  return sketch.libraries.some((other) => other !== library && other.title === library?.title);
}
