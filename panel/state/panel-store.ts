// Turns the host's messages into the state that the views draw.
import { SourceReader } from '../../source/source-reader.ts';
import type { Trial } from '../../trace/events.ts';
import { loadNameTable, modelOf, needsNames } from '../../trace/examine.ts';
import { diagnose } from '../../trace/findings/diagnose.ts';
import type { Finding } from '../../trace/findings/finding.ts';
import { fold } from '../../trace/fold.ts';
import { foldAgain, type Folded } from '../../trace/fold/fold-again.ts';
import { appendBatch, emptyLog, type DocumentLog } from '../../trace/log/document-log.ts';
import type { Model, Source } from '../../trace/model.ts';
import type { NameTable } from '../../trace/names/name-table.ts';
import type { CodePlace } from '../../trace/start-up/replay.ts';
import { checkTraceSize, readTrace, TraceFileError, type Recording } from '../../trace/trace-file.ts';
import type { HostMessage, PanelHost, Theme } from '../host.ts';
import type { LivePage } from '../repair/live-page.ts';
import { Pictures } from '../repair/pictures.ts';
import type { View } from '../shell/view-tabs.tsx';
import { LiveLogs } from './live-logs.ts';
import { PageTexts } from './page-texts.ts';
import { trialFor, verdictsOf, type Verdict } from './trials.ts';

const REST_PER_FOLD = 10;

export interface OpenSource {
  source: Source;
  text?: string;
}

export interface PanelState {
  model: Model;
  /** False for a saved recording, whose clock stands still. */
  live: boolean;
  /** `performance.now()` when the page's clock read `model.now`. */
  receivedAt: number;
  theme: Theme;
  view: View;
  obstacle?: string;
  /** The name of the file that is shown in place of the page. */
  file?: string;
  /** Why the last file could not be opened. */
  fileProblem?: string;
  reloadRequested: boolean;
  openSource?: OpenSource;
  /** The findings of the last run before an override was switched on. */
  baseline?: Verdict[];
}

export class PanelStore {
  private readonly listeners = new Set<() => void>();
  private readonly recorded = new LiveLogs((document, after) =>
    this.host.send({ type: 'replay', document, after }),
  );
  private readonly texts = new PageTexts(
    (document, url) => this.host.send({ type: 'read-source', document, url }),
    (query) => this.host.findFiles?.(query),
  );
  private readonly sources = new SourceReader(this.texts);
  private readonly pictures = new Pictures((document) => this.host.send({ type: 'take-picture', document }));
  private names: NameTable | undefined;
  /** The page goes on being recorded behind it. */
  private opened: Recording | undefined;
  private savedByHost = false;
  private folded: Folded = { logs: [], model: fold([]) };
  private foldTime = 0;
  private surveyed: DocumentLog[] = [];
  private wantedSource: Source | undefined;
  private stale = false;
  private state: PanelState = {
    model: this.folded.model,
    live: true,
    receivedAt: 0,
    theme: 'light',
    view: 'Order',
    reloadRequested: false,
  };

  readonly page: LivePage;

  constructor(private readonly host: PanelHost) {
    this.page = {
      logs: () => this.recorded.logs,
      model: () => this.getState().model,
      send: (command) => host.send(command),
      texts: this.texts,
      picture: (document) => this.pictures.take(document),
      mayAddScripts: host.mayAddScripts ?? false,
    };
    host.listen((message) => this.receive(message));
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Folds on demand, so a burst of batches costs one fold. */
  readonly getState = (): PanelState => {
    if (this.stale) {
      const start = performance.now();
      const { logs } = this.recording;
      const before = this.folded.model;
      this.folded = { logs, model: foldAgain(this.folded, logs) };
      this.state = { ...this.state, model: { ...this.folded.model, names: this.names } };
      if (this.folded.model.spans !== before.spans) void this.learnMore(this.state.model);
      this.foldTime = performance.now() - start;
    }
    this.stale = false;
    return this.state;
  };

  get recording(): Recording {
    return (
      this.opened ?? { logs: this.sources.withFacts([...this.recorded.logs, ...this.surveyed]), console: [] }
    );
  }

  get ownTexts(): string[] {
    return this.opened ? [] : this.sources.ownTexts;
  }

  /** A file that cannot be read leaves what is shown as it is. */
  readonly openFile = async (file: File): Promise<void> => {
    try {
      checkTraceSize(file.size);
      const recording = readTrace(new Uint8Array(await file.arrayBuffer()));
      const model = await modelOf(recording.logs);
      this.opened = recording;
      this.update({ model, file: file.name, fileProblem: undefined, live: false });
    } catch (error) {
      const reason = error instanceof TraceFileError ? error.message : 'it could not be read';
      this.update({ fileProblem: `Cannot open ${file.name} as a trace: ${reason}.` });
    }
  };

  readonly closeFile = (): void => {
    this.opened = undefined;
    this.stale = true;
    this.update({ file: undefined, live: !this.savedByHost });
  };

  readonly dismissFileProblem = (): void => this.update({ fileProblem: undefined });

  readonly reload = (): void => {
    this.update({ reloadRequested: true });
    this.host.send({ type: 'reload' });
  };

  readonly openSource = (source: Source): void => {
    // A file's addresses are not for the inspected page to fetch.
    if (this.opened) return this.update({ openSource: { source } });
    const text = this.sources.written.textOf(source.document, source.url);
    if (text !== undefined) return this.update({ openSource: { source, text } });
    this.wantedSource = { ...source, ...source.ran };
    this.host.send({ type: 'open-source', source: this.wantedSource });
  };

  readonly tryOrder = (document: string, next: Trial | undefined): void => {
    const { model } = this.getState();
    if (!model.documents.some(({ trial }) => trial)) {
      this.update({ baseline: verdictsOf(model, diagnose(model)) });
    }
    this.host.send({ type: 'try', document, trial: next && trialFor(model, document, next) });
  };

  get canTry(): boolean {
    return this.host.canTry ?? true;
  }

  readonly makeSnippets = async (findings: Finding[]): Promise<void> => {
    if (this.state.live && (await this.sources.makeSnippets(this.recording.logs, findings))) this.refold();
  };

  readonly pointAt = (place: CodePlace | undefined): void => this.host.pointAt?.(place);

  readonly showView = (view: View): void => this.update({ view });

  readonly closeSource = (): void => this.update({ openSource: undefined });

  private receive(message: HostMessage): void {
    switch (message.type) {
      case 'batch':
        if (!this.recorded.append(message.document, message.batch)) return;
        this.state = { ...this.state, receivedAt: performance.now() };
        return this.refold();
      case 'gone':
        this.recorded.forget(message.document);
        return this.refold();
      case 'survey':
        this.surveyed = message.results.map(
          ({ document, batch }) => appendBatch(emptyLog(document), batch).log,
        );
        return this.refold();
      case 'saved':
        for (const log of message.logs) this.recorded.put(log);
        this.savedByHost = true;
        this.update({ live: false });
        return this.refold();
      case 'source':
        this.texts.receive(message.document, message.url, message.text);
        // A page cannot open the viewer by itself.
        if (this.wantedSource?.url !== message.url) return;
        this.update({ openSource: { source: this.wantedSource, text: message.text } });
        this.wantedSource = undefined;
        return;
      case 'picture':
        return this.pictures.receive(message.document, message.picture);
      case 'obstacle':
        return this.update({ obstacle: message.text });
      case 'theme':
        return this.update({ theme: message.theme });
    }
  }

  /** Fetches what the findings need besides the events. */
  private async learnMore(model: Model): Promise<void> {
    const lacksNames = !this.names && needsNames(model);
    if (lacksNames) this.names = await loadNameTable();
    // A saved recording has its facts, and its addresses are not for the page to fetch.
    const { sources, recorded, state } = this;
    const hasRead =
      state.live &&
      ((await sources.traceBack(recorded.logs)) || (await sources.catchUp({ ...model, names: this.names })));
    if (lacksNames || hasRead) this.refold();
  }

  private refold(): void {
    if (this.stale || this.opened) return;
    this.stale = true;
    // A large recording is redrawn less often, to leave the panel time for the user.
    setTimeout(() => this.update({}), this.foldTime * REST_PER_FOLD);
  }

  private update(change: Partial<PanelState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }
}
