// In the editor's preview frame: keeps the project of the last Play, and has it played with the edits of a trial.
// The editor then rewrites and runs them as it would once they are pasted.
import { dispatch, listen, listenForText } from '../dom-link.ts';
import { readTrial, storeTrial, type TrialFile } from '../trial.ts';
import { ANSWER_EVENT, QUESTION_EVENT, type Question } from './ask-preview.ts';
import { isSketchMessage, projectOf, withTexts, type SketchMessage } from './sketch-message.ts';

const START = { type: 'START' };

/** Returns its undo. */
export function keepProject(): () => void {
  const { parent, origin } = window;
  if (parent === window || !/^https?:/.test(origin)) return () => {};
  let written: SketchMessage | undefined;
  let played: SketchMessage | undefined;
  const post = (message: object): void => window.postMessage(message, origin);

  const onMessage = (event: Event): void => {
    const { source, data } = event as MessageEvent<{ type?: unknown } | null>;
    if (source !== parent) return;
    if (isSketchMessage(data)) played = withTrial((written = data), origin);
    else if (data?.type !== START.type) return;
    if (!played || played === written) return;
    // START goes the same way round, or it would come before the edited files.
    event.stopImmediatePropagation();
    post(data === written ? played : START);
  };
  const onQuestion = (question: string): void => {
    if (!written || !played) return;
    if ((question as Question) === 'play') {
      post((played = withTrial(written, origin)));
      post(START);
    }
    const withoutTexts = (key: string, value: unknown): unknown => (key === 'text' ? undefined : value);
    const project = projectOf(played, origin);
    dispatch(ANSWER_EVENT, JSON.stringify(project, question === 'project' ? undefined : withoutTexts));
  };
  const unlistens = [listen(window, 'message', onMessage), listenForText(QUESTION_EVENT, onQuestion)];
  return () => unlistens.forEach((unlisten) => unlisten());
}

function withTrial(message: SketchMessage, origin: string): SketchMessage {
  const { id, files: own } = projectOf(message, origin);
  const { trial, files } = readTrial(id);
  if (!files) return message;
  const edited = [files.page, ...files.scripts].filter(({ text, original }) => text !== original);
  const textOf = ({ url }: TrialFile): string | undefined => own.find((file) => file.url === url)?.text;
  const changed = edited.find((file) => textOf(file) !== file.original);
  if (!changed) return withTexts(message, origin, new Map(edited.map(({ url, text }) => [url, text])));

  const isPasted = edited.every((file) => textOf(file)?.trim() === file.text.trim());
  const dropped = { run: trial?.run?.id, reason: `${changed.path} has changed since` };
  storeTrial(isPasted ? {} : { dropped }, id);
  return message;
}
