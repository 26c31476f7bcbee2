import { withoutQuery } from '../trace/files/file-names.ts';
import { pageFiles } from '../trace/files/page-files.ts';
import type { Model } from '../trace/model.ts';
import type { SketchFiles } from './edit.ts';
import { tagsOf } from './page/tags.ts';

/** Without the scripts that only lie beside the page, such as an old copy of the sketch. */
export function filesInUse(files: SketchFiles, model: Model): SketchFiles {
  const [page, ...scripts] = files;
  if (!scripts.some(({ unloaded }) => unloaded)) return files;
  const used = new Set([...tagsOf(page), ...pageFiles(model)].map(({ url }) => withoutQuery(url)));
  return [page, ...scripts.filter(({ url, unloaded }) => !unloaded || used.has(url))];
}
