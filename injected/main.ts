// Runs in the page's own world, before its first script.
import { OwnWork } from './page/own-work.ts';
import { startRecorder } from './recorder.ts';
import { isLeftToPlayground } from './trial/trial-runner.ts';
import { isBeingRecorded } from './versions/p5-trap.ts';

if (!isBeingRecorded() && !isLeftToPlayground()) {
  const ownWork = new OwnWork();
  ownWork.time(() => startRecorder(ownWork));
}
