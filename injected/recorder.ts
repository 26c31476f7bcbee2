// The one place that wires the recorder. A watcher takes what it needs, subscribes, and returns its undo; watchers
// hear of a moment in the order of these lists.
import { BATCH_EVENT, dispatch } from '../link/dom-link.ts';
import { obeyCommands } from './commands.ts';
import { watchCanvas } from './dependencies/canvas-watch.ts';
import { followActors } from './dependencies/follow-actors.ts';
import { withObservers, type ObservingKit } from './dependencies/kit.ts';
import { watchUnrunHooks } from './dependencies/unrun-hooks.ts';
import { watchNames } from './dependencies/watch-names.ts';
import { watchApiUses } from './footprint/api-uses.ts';
import { watchCustomActions } from './footprint/custom-actions.ts';
import { watchHookMembers } from './footprint/hook-members.ts';
import { watchListeners } from './footprint/listeners.ts';
import { watchLostWrites } from './footprint/lost-writes.ts';
import { watchRenderers } from './footprint/renderers.ts';
import { CauseTracker } from './loads/cause-tracker.ts';
import type { LoadKit } from './loads/kit.ts';
import { watchMediaLoads } from './loads/media-loads.ts';
import { Requests } from './loads/requests.ts';
import { watchStartUpRequests } from './loads/start-up-requests.ts';
import { Loaders } from './loads/wrap-loaders.ts';
import { documentEvent } from './log/document-event.ts';
import { EventLog } from './log/event-log.ts';
import { faultReporter } from './log/faults.ts';
import { Spans } from './log/spans.ts';
import { StartUpTime } from './log/start-up-time.ts';
import { watchUncaught } from './log/uncaught.ts';
import { Moment } from './page/moment.ts';
import type { OwnWork } from './page/own-work.ts';
import { Patcher, type Undo } from './page/patcher.ts';
import { PromiseWatch } from './page/promise-watch.ts';
import { watchEarlyScripts } from './registry/early-scripts.ts';
import { watchScriptGlobals } from './registry/script-globals.ts';
import { watchEditorNames, watchSketchFile } from './scripts/file-roles.ts';
import { watchLoopGuard } from './scripts/loop-guard.ts';
import { PageFiles } from './scripts/page-files.ts';
import { timeScripts } from './scripts/script-timing.ts';
import type { Tools } from './scripts/tools.ts';
import { timeWindowLoad } from './scripts/window-load.ts';
import { hideFromFriendlyErrors } from './stages/friendly-errors.ts';
import type { Kit } from './stages/kit.ts';
import { watchWarnings } from './stages/p5-warnings.ts';
import type { Runtime } from './stages/runtime.ts';
import { watchStageCalls } from './stages/stage-calls.ts';
import { watchHookOrder } from './trial/hook-order.ts';
import { TrialRunner } from './trial/trial-runner.ts';
import { findP5, watchStandIn } from './versions/find-p5.ts';
import { followV1 } from './versions/v1/api.ts';
import { followV2 } from './versions/v2/api.ts';

type DocumentKit = Tools & Pick<LoadKit, 'causes' | 'requests'> & { trials: TrialRunner; copies: Kit[] };
type CopyKit = DocumentKit & ObservingKit & { loaders: Loaders };

const DOCUMENT_WATCHERS: ((kit: DocumentKit) => Undo)[] = [
  watchEarlyScripts,
  watchStandIn,
  watchSketchFile,
  watchEditorNames,
  watchLoopGuard,
  watchScriptGlobals,
  (kit) => timeScripts(kit, (download) => kit.trials.isScriptOfThePage(download)),
  timeWindowLoad,
  watchUncaught,
  obeyCommands,
];

/** For each copy of p5. */
const COPY_WATCHERS: ((kit: CopyKit) => Undo)[] = [
  // A loader is wrapped before a tripwire is put on it, since wrapping takes the tripwire off.
  ({ loaders }) => loaders.watch(),
  watchStartUpRequests,
  watchMediaLoads,
  watchStageCalls,
  watchWarnings,
  hideFromFriendlyErrors,
  ({ closeWatch }) => closeWatch.watch(),
  followActors,
  // It may find that a script is an addon, whose globals then count.
  watchApiUses,
  watchNames,
  // It asks what `watchNames` has seen a hook provide.
  watchHookMembers,
  watchUnrunHooks,
  watchCanvas,
  watchListeners,
  watchRenderers,
  watchCustomActions,
  watchLostWrites,
  watchHookOrder,
];

export function startRecorder(ownWork: OwnWork): void {
  const kit = newDocumentKit(ownWork);
  const { log, patcher, startUp, trials } = kit;
  log.emit(documentEvent(false));
  startUp.during(() => [patcher.timeWith(ownWork)]);
  trials.start(kit);
  patcher.untilStopped(findP5(kit, (runtime) => watchCopy(runtime, kit)));
  for (const watch of DOCUMENT_WATCHERS) patcher.untilStopped(watch(kit));
}

function newDocumentKit(ownWork: OwnWork): DocumentKit {
  const trials = new TrialRunner();
  const log = new EventLog((batch) => dispatch(BATCH_EVENT, trials.withOwnAddresses(batch)), ownWork);
  const patcher = new Patcher(faultReporter(log));
  const [promises, spans] = [new PromiseWatch(patcher), new Spans(log, patcher)];
  const causes = new CauseTracker(patcher, promises);
  const copies: Kit[] = [];
  return {
    log,
    patcher,
    promises,
    spans,
    files: new PageFiles(log),
    startUp: new StartUpTime(patcher),
    scriptBoundary: new Moment(patcher),
    causes,
    requests: new Requests({ patcher, promises, spans, causes }, copies),
    trials,
    copies,
  };
}

function watchCopy(runtime: Runtime, documentKit: DocumentKit): void {
  documentKit.copies.push(runtime.kit);
  const observing = { ...documentKit, ...withObservers(runtime.kit) };
  const kit = { ...observing, loaders: new Loaders(observing) };
  if (kit.api.awaits) followV2(runtime);
  else followV1(runtime, kit);
  for (const watch of COPY_WATCHERS) kit.patcher.untilStopped(watch(kit));
}
