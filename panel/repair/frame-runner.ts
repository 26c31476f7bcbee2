// Runs the sketch's frame again and again. Each run is a new document, which is known by the id of its trial.
import type { SketchFiles } from '../../repair/edit.ts';
import type { Run } from '../../repair/judge.ts';
import { isRerunOver } from '../../repair/rerun-length.ts';
import { SourceReader } from '../../source/source-reader.ts';
import type { TraceEvent } from '../../trace/events.ts';
import { examine, modelOf } from '../../trace/examine.ts';
import { setAside, type IgnoreRule } from '../../trace/findings/ignoring.ts';
import { fold } from '../../trace/fold.ts';
import type { DocumentLog } from '../../trace/log/document-log.ts';
import type { Model } from '../../trace/model.ts';
import { holdsUpThePage } from '../../trace/start-up/start-up.ts';
import type { LivePage } from './live-page.ts';
import { trialFiles } from './trial-files.ts';

const LOOK_EVERY = 100;
const WAIT_FOR_THE_FRAME = 30_000;
/** A page without a trial says nothing until it has p5, if ever. */
const WAIT_FOR_THE_PAGE = 10_000;

export interface FrameRun extends Run {
  id: string;
  document: string;
}

interface RunOptions {
  edit?: { from: SketchFiles; to: SketchFiles; steps: string[] };
  /** The page as it was, whose failure the run has to outlast. */
  first?: Model;
  /** It is left running for the user, so it may do all that it likes. */
  toKeep?: boolean;
}

/** No verdict can be had in this frame. The message completes "because…". */
export class CannotRun extends Error {}

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, LOOK_EVERY));
const runOf = (event: TraceEvent): string | undefined =>
  event.type === 'trial' ? event.trial.run?.id : event.type === 'trial-dropped' ? event.run : undefined;

const newsIn = ({ id, events }: DocumentLog): string =>
  `${id} ${events.findLast(({ type }) => type !== 'frames')?.seq}`;

export class FrameRunner {
  private readonly sources: SourceReader;
  /** The latest trial that was sent, unless the page has dropped it. */
  private current: string | undefined;
  private isInEditor = false;

  constructor(
    private readonly page: LivePage,
    private document: string,
    private readonly mutes: IgnoreRule[],
    private readonly signal: AbortSignal,
  ) {
    this.sources = new SourceReader(page.texts);
  }

  /** An upload of the web editor's cannot be edited there, so it is none of the user's files. */
  readonly read = async (url: string): Promise<string | undefined> =>
    this.isInEditor
      ? this.sources.written.textOf(this.document, url)
      : this.page.texts.read(this.document, url);

  async run({ edit, first, toKeep }: RunOptions = {}): Promise<FrameRun> {
    this.signal.throwIfAborted();
    if (!this.page.logs().some(({ id }) => id === this.document)) throw new CannotRun('its frame has gone');
    const id = (this.current = Math.random().toString(36).slice(2));
    this.page.send({
      type: 'try',
      document: this.document,
      trial: { hooks: [], scripts: [], run: { id, steps: edit?.steps ?? [], quiet: !toKeep } },
      files: edit && trialFiles(edit.from, edit.to),
    });

    let log = await this.watch(id, first);
    while (await this.sources.traceBack([log])) this.signal.throwIfAborted();
    // What is read of one file can make another worth reading.
    while (await this.sources.catchUp(await modelOf(this.sources.withFacts([log])))) {
      this.signal.throwIfAborted();
    }
    log = await this.logOf(id);
    const { model, findings } = await examine(this.sources.withFacts([log]));
    this.isInEditor = model.documents.some(({ editor }) => editor);
    return { id, document: log.id, model, findings: setAside(model, findings, this.mutes).kept };
  }

  /** Back to the page as it is written. Between two documents the frame hears nothing, so this waits for the next. */
  async restore(): Promise<void> {
    try {
      if (this.current === undefined) return;
      const { id: document } = await this.logOf(this.current);
      const known = this.page.logs().map(({ id }) => id);
      this.page.send({ type: 'try', document });
      const end = performance.now() + WAIT_FOR_THE_PAGE;
      while (performance.now() < end && this.page.logs().every(({ id }) => known.includes(id))) await pause();
    } catch {
      // The trial has been dropped, or its frame has gone.
    }
  }

  private async watch(id: string, first: Model | undefined): Promise<DocumentLog> {
    let [startedAt, changedAt, seen] = [0, 0, ''];
    for (; ; await pause()) {
      const log = await this.logOf(id);
      this.signal.throwIfAborted();
      const now = performance.now();
      if (newsIn(log) !== seen) [seen, changedAt] = [newsIn(log), now];
      startedAt ||= now;
      const model = fold([log]);
      const parts = model.spans.filter(holdsUpThePage);
      const loaded = parts.length > 0 && parts.every(({ state }) => state !== 'pending');
      const elapsed = now - startedAt;
      if (!isRerunOver(model, { loaded, elapsed, quietFor: now - changedAt }, first)) continue;
      const latest = await this.upToDate(id, log);
      // A page that is never quiet has to be judged all the same.
      if (newsIn(latest) === seen || isRerunOver(fold([latest]), { loaded, elapsed, quietFor: 0 }, first)) {
        return latest;
      }
    }
  }

  /** Silence may mean that the page is busy, so it has to answer before it is judged. */
  private async upToDate(id: string, { id: document, last, now }: DocumentLog): Promise<DocumentLog> {
    this.page.send({ type: 'replay', document, after: last });
    for (const end = performance.now() + WAIT_FOR_THE_FRAME; performance.now() < end; await pause()) {
      const log = await this.logOf(id);
      this.signal.throwIfAborted();
      if (log.now !== now) return log;
    }
    throw new CannotRun('its frame has stopped answering');
  }

  private async logOf(run: string): Promise<DocumentLog> {
    for (const end = performance.now() + WAIT_FOR_THE_FRAME; performance.now() < end; await pause()) {
      const log = this.page.logs().findLast(({ events }) => events.some((event) => runOf(event) === run));
      if (!log) continue;
      this.document = log.id;
      const notice = log.events.findLast((event) => runOf(event) === run);
      if (notice?.type !== 'trial-dropped') return log;
      // A trial that could not even be stored has left the one before it on.
      this.current = log.events.find((event) => event.type === 'trial')?.trial.run?.id;
      throw new CannotRun(notice.reason);
    }
    this.current = undefined;
    throw new CannotRun('its frame did not come back');
  }
}
