// Runs in the page's own world, before its first script.
import { isBeingRecorded } from './p5-trap.ts';
import { Recorder } from './recorder.ts';

if (!isBeingRecorded()) new Recorder().start();
