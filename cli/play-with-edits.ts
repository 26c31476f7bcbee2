// A project of the web editor as the files of a repair. The edits go into the editor's message to its preview frame.
import type { BrowserContext } from 'playwright-core';
import type { SketchFiles } from '../repair/edit.ts';

/** By name and text, since a file's id may differ each time that the editor is opened. */
export async function playWithEdits(
  context: BrowserContext,
  originals: SketchFiles,
  files: SketchFiles,
): Promise<void> {
  const edits = files.map(({ path, text }, at) => [path.split('/').at(-1), originals[at]?.text, text]);
  await context.addInitScript({
    content: `addEventListener('message', ({ data }) => {
      if (data?.type !== 'SKETCH') return;
      for (const file of data.payload.files) {
        const edit = ${JSON.stringify(edits)}.find(([name, text]) => name === file.name && text === file.content);
        if (edit) file.content = edit[2];
      }
    }, true);`,
  });
}
