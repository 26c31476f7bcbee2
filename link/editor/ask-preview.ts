// The line from a sketch's frame to the preview frame around it, which has the same origin and keeps the project.
import type { EditorProject } from '../../trace/log/editor-project.ts';

export const QUESTION_EVENT = 'p5-addon-inspector:ask-preview';
export const ANSWER_EVENT = 'p5-addon-inspector:preview-answers';

/** An `outline` is the project without its texts. */
export type Question = 'project' | 'outline' | 'play';

// Taken before the page's first script can replace them.
const { parent, CustomEvent: NativeCustomEvent } = window;
const { parse } = JSON;

/** Nothing outside the editor, or if the preview frame was not watched at the last Play. */
export function askPreview(question: Question): string | undefined {
  if (location.protocol !== 'blob:' || parent === window) return undefined;
  let answer: unknown;
  const hear = (event: Event): void => void (answer = (event as CustomEvent<unknown>).detail);
  try {
    const preview = parent.document;
    preview.addEventListener(ANSWER_EVENT, hear);
    preview.dispatchEvent(new NativeCustomEvent(QUESTION_EVENT, { detail: question }));
    preview.removeEventListener(ANSWER_EVENT, hear);
  } catch {
    // The frame around it is another site's.
  }
  return typeof answer === 'string' ? answer : undefined;
}

let outline: EditorProject | null | undefined;

/** The project that this document was made from. */
export function projectOutline(): EditorProject | undefined {
  if (outline === undefined) outline = parse(askPreview('outline') ?? 'null') as EditorProject | null;
  return outline ?? undefined;
}
