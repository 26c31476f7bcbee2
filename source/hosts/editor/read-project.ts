// The project comes from the page, so it is checked like an event.
import * as v from 'valibot';
import { text } from '../../../trace/events.ts';
import type { EditorProject } from '../../../trace/log/editor-project.ts';

const MAX_FILES = 5000;

const address = v.pipe(text, v.url(), v.regex(/^https?:/));
const project = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    id: v.string(),
    root: address,
    files: v.pipe(
      v.array(v.object({ url: address, text: v.optional(v.string()), upload: v.optional(v.string()) })),
      v.maxLength(MAX_FILES),
    ),
  }),
  v.check(({ root, files }) => root.endsWith('/') && files.every(({ url }) => url.startsWith(root))),
);

export function readProject(json: string | undefined): EditorProject | undefined {
  const result = v.safeParse(project, json);
  return result.success ? result.output : undefined;
}
