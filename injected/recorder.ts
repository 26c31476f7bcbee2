// Puts one document's recorder together.
import {
  BATCH_EVENT,
  COMMAND_EVENT,
  dispatch,
  FIND_FUNCTION_EVENT,
  listen,
  listenForText,
  type RecorderCommand,
} from '../link/dom-link.ts';
import { storeTrial } from '../link/trial.ts';
import type { SourceLocation } from '../trace/events.ts';
import { callers } from './page/call-site.ts';
import { CauseTracker } from './loads/cause-tracker.ts';
import { documentEvent } from './log/document-event.ts';
import { EarlyScripts } from './scripts/early-scripts.ts';
import { EventLog } from './log/event-log.ts';
import { describeError } from './page/failures.ts';
import { watchLoopGuard } from './scripts/loop-guard.ts';
import { functionName, isFunction, ownValue, parse } from './page/natives.ts';
import type { OwnWork } from './page/own-work.ts';
import { apiOf, globalP5, versionOf, type P5 } from './registry/p5-shape.ts';
import { trapP5 } from './versions/p5-trap.ts';
import { PageFiles, type Place } from './scripts/page-files.ts';
import { timePageLoad } from './scripts/window-load.ts';
import { Patcher } from './page/patcher.ts';
import { PromiseWatch } from './page/promise-watch.ts';
import { Requests } from './loads/requests.ts';
import { Runtime } from './stages/runtime.ts';
import { ScriptGlobals } from './scripts/script-globals.ts';
import { ScriptTiming, type FinishedScript } from './scripts/script-timing.ts';
import { Spans } from './log/spans.ts';
import { watchStageCalls } from './stages/stage-calls.ts';
import { StartUpTime } from './log/start-up-time.ts';
import type { Tools } from './scripts/tools.ts';
import { TrialRunner } from './trial/trial-runner.ts';
import { watchUncaught } from './log/uncaught.ts';
import { P5_V1 } from './versions/v1/api.ts';
import { P5_V2 } from './versions/v2/api.ts';

const MAX_FAULTS = 20;

export class Recorder {
  private readonly tools: Tools;
  private readonly runtimes: Runtime[] = [];
  private readonly faults = new Set<string>();
  private readonly earlyScripts: EarlyScripts;
  private readonly globals: ScriptGlobals;
  private hasStandIn = false;
  private kept = false;

  constructor(private readonly ownWork: OwnWork) {
    const trials = new TrialRunner();
    const log = new EventLog((batch) => dispatch(BATCH_EVENT, trials.withOwnAddresses(batch)), ownWork);
    const patcher = new Patcher((error) => this.reportFault(error));
    const promises = new PromiseWatch(patcher);
    const spans = new Spans(log, patcher);
    const causes = new CauseTracker(patcher, promises);
    this.tools = {
      log,
      patcher,
      promises,
      spans,
      causes,
      requests: new Requests({ patcher, promises, spans, causes }, this.runtimes),
      files: new PageFiles(log),
      startUp: new StartUpTime(patcher),
      trials,
    };
    this.globals = new ScriptGlobals(log);
    this.earlyScripts = new EarlyScripts(this.tools);
  }

  start(): void {
    const { log, patcher, files } = this.tools;
    log.emit(documentEvent(false));
    this.tools.startUp.during(() => [patcher.timeWith(this.ownWork)]);
    this.tools.trials.start(this.tools);
    trapP5(patcher, (p5) => {
      const [site] = callers();
      this.adopt(p5, site ? files.placeOf(site) : files.currentScriptPlace())?.waitForCore();
    });
    new ScriptTiming(this.tools, (script) => this.onScriptBoundary(script));
    timePageLoad(this.tools);
    watchUncaught(this.tools);

    const onCommand = patcher.guarded((text: string) => this.obey(parse(text) as RecorderCommand));
    const onFindFunction = patcher.guarded((event: Event) => {
      const { place, found } = (
        event as CustomEvent<{ place: SourceLocation; found: (value: unknown) => void }>
      ).detail;
      found(files.functionAt(place));
    });
    // A page without p5 has no connection, so in the back/forward cache it would miss the word to stop.
    const onPageHide = patcher.guarded(() =>
      this.runtimes.length || this.hasStandIn ? log.flush() : this.stop(),
    );
    patcher.untilStopped(listenForText(COMMAND_EVENT, onCommand));
    patcher.untilStopped(listen(document, FIND_FUNCTION_EVENT, onFindFunction));
    patcher.untilStopped(listen(window, 'pagehide', onPageHide));
  }

  private adopt(p5: P5, place: Place | undefined): Runtime | undefined {
    if (this.runtimes.some((runtime) => runtime.p5 === p5)) return undefined;
    const anyDefining = (): boolean => this.runtimes.some(({ defining }) => defining);
    const runtime = new Runtime(this.tools, p5, apiOf(p5) === 1 ? P5_V1 : P5_V2, place, anyDefining);
    this.runtimes.push(runtime);
    this.tools.log.startSending();
    return runtime;
  }

  private onScriptBoundary(script?: FinishedScript): void {
    const { files } = this.tools;
    const place = script && files.placeOf({ url: script.url }, script.element);
    // The second way in, for a release that has none of the trapped constants.
    const p5 = globalP5();
    if (p5) this.adopt(p5, place)?.endCore();
    if (p5) this.earlyScripts.read();
    else if (script && !this.runtimes.length) this.earlyScripts.add(script);
    if (!p5 && script) this.noteStandIn(place);
    if (script) files.noteSketchFile(script.url);
    files.readEditorNames();
    watchLoopGuard(this.tools);
    if (this.runtimes.length) watchStageCalls(this.tools, window);
    this.globals.note(
      script?.url,
      this.runtimes.map((runtime) => runtime.p5),
    );
    for (const { attribution, observation } of this.runtimes) {
      attribution.sweep(place);
      observation.onScript(place, script?.error);
    }
  }

  /** Another library may take p5's name, and a later p5 may have a shape that we do not know. */
  private noteStandIn(place: Place | undefined): void {
    const { log } = this.tools;
    const library = ownValue(window, 'p5');
    if (this.hasStandIn || !isFunction(library) || !versionOf(library)) return;
    this.hasStandIn = true;
    log.emit({
      type: 'stand-in',
      name: functionName(library) ?? 'p5',
      version: versionOf(library),
      source: place?.source,
    });
    log.startSending();
  }

  private obey(command: RecorderCommand): void {
    if (command.type === 'announce') this.tools.log.flush();
    else if (command.type === 'replay') this.tools.log.flush(command.after);
    else if (command.type === 'speak-up') this.tools.log.startSending();
    else if (command.type === 'keep') this.kept = true;
    else if (command.type === 'try') this.tools.trials.rerun(command, this.tools, this.kept);
    else if (command.type === 'stop' && !this.kept) {
      storeTrial(undefined);
      this.stop();
    }
  }

  private stop(): void {
    if (this.kept) return;
    this.tools.patcher.stop();
    this.tools.log.discard();
  }

  private reportFault(error: unknown): void {
    const message = `The recorder hit a problem, so this recording may be incomplete. ${describeError(error)}`;
    if (this.faults.has(message) || this.faults.size >= MAX_FAULTS) return;
    this.faults.add(message);
    this.tools.log.emit({ type: 'fault', message });
  }
}
