// Does what a panel, or the command line, asks of the recorder.
import {
  COMMAND_EVENT,
  FIND_FUNCTION_EVENT,
  listen,
  listenForText,
  type RecorderCommand,
} from '../link/dom-link.ts';
import { storeTrial } from '../link/trial.ts';
import type { SourceLocation } from '../trace/events.ts';
import { undoAll } from './page/moment.ts';
import { ownValue, parse } from './page/natives.ts';
import type { Undo } from './page/patcher.ts';
import { versionOf } from './registry/p5-shape.ts';
import type { Tools } from './scripts/tools.ts';
import type { TrialRunner } from './trial/trial-runner.ts';

type Needs = Pick<Tools, 'files' | 'log' | 'patcher'> & { trials: TrialRunner; copies: readonly unknown[] };

export function obeyCommands({ copies, files, log, patcher, trials }: Needs): Undo {
  let kept = false;
  const stop = (): void => {
    if (kept) return;
    patcher.stop();
    log.discard();
  };
  const onCommand = (text: string): void => {
    const command = parse(text) as RecorderCommand;
    if (command.type === 'announce') log.flush();
    else if (command.type === 'replay') log.flush(command.after);
    else if (command.type === 'speak-up') log.startSending();
    else if (command.type === 'keep') kept = true;
    else if (command.type === 'try') trials.rerun(command, log, kept);
    else if (command.type === 'stop' && !kept) {
      storeTrial(undefined);
      stop();
    }
  };
  const onFindFunction = (event: Event): void => {
    const { detail } = event as CustomEvent<{ place: SourceLocation; found: (value: unknown) => void }>;
    detail.found(files.functionAt(detail.place));
  };
  // A page without p5 has no connection, so in the back/forward cache it would miss the word to stop.
  const onPageHide = (): void =>
    copies.length || versionOf(Object(ownValue(window, 'p5')) as object) ? log.flush() : stop();

  return undoAll(
    listenForText(COMMAND_EVENT, patcher.guarded(onCommand)),
    listen(document, FIND_FUNCTION_EVENT, patcher.guarded(onFindFunction)),
    listen(window, 'pagehide', patcher.guarded(onPageHide)),
  );
}
