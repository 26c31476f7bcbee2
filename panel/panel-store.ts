// Turns the host's messages into the state that the views draw.
import { appendBatch, emptyLog, type DocumentLog } from '../trace/document-log.ts';
import type { Trial } from '../trace/events.ts';
import { diagnose } from '../trace/findings/diagnose.ts';
import { fold } from '../trace/fold.ts';
import type { Model, Source } from '../trace/model.ts';
import type { CodePlace } from '../trace/start-up/replay.ts';
import type { HostMessage, PanelHost, Theme } from './host.ts';
import { combineTrials, verdictsOf, type Verdict } from './trials.ts';
import type { View } from './view-tabs.tsx';

// A replay that was lost with its connection is asked for again after this long.
const REPLAY_RETRY = 1000;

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
  reloadRequested: boolean;
  openSource?: OpenSource;
  /** The findings of the last run before an override was switched on. */
  baseline?: Verdict[];
}

export class PanelStore {
  private readonly listeners = new Set<() => void>();
  private readonly recorded = new Map<string, DocumentLog>();
  private readonly replayTimers = new Map<string, ReturnType<typeof setTimeout>>();
  private surveyed: DocumentLog[] = [];
  private wantedSource: Source | undefined;
  private stale = false;
  private state: PanelState = {
    model: fold([]),
    live: true,
    receivedAt: 0,
    theme: 'light',
    view: 'Order',
    reloadRequested: false,
  };

  constructor(private readonly host: PanelHost) {
    host.listen((message) => this.receive(message));
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Folds on demand, so a burst of batches costs one fold. */
  readonly getState = (): PanelState => {
    if (this.stale) {
      this.state = { ...this.state, model: fold([...this.recorded.values(), ...this.surveyed]) };
    }
    this.stale = false;
    return this.state;
  };

  readonly reload = (): void => {
    this.update({ reloadRequested: true });
    this.host.send({ type: 'reload' });
  };

  readonly openSource = (source: Source): void => {
    this.wantedSource = source;
    this.host.send({ type: 'open-source', source });
  };

  readonly tryOrder = (document: string, next: Trial | undefined): void => {
    const { model } = this.getState();
    const current = model.documents.find(({ id }) => id === document)?.trial;
    if (!model.documents.some(({ trial }) => trial)) {
      this.update({ baseline: verdictsOf(model, diagnose(model)) });
    }
    this.host.send({ type: 'try', document, trial: next && combineTrials(current, next) });
  };

  get canTry(): boolean {
    return this.host.canTry ?? true;
  }

  readonly pointAt = (place: CodePlace | undefined): void => this.host.pointAt?.(place);

  readonly showView = (view: View): void => this.update({ view });

  readonly closeSource = (): void => this.update({ openSource: undefined });

  private receive(message: HostMessage): void {
    switch (message.type) {
      case 'batch':
        return this.append(message.document, message.batch);
      case 'gone':
        this.cancelReplay(message.document);
        this.recorded.delete(message.document);
        return this.refold();
      case 'survey':
        this.surveyed = message.results.map(
          ({ document, batch }) => appendBatch(emptyLog(document), batch).log,
        );
        return this.refold();
      case 'saved':
        for (const log of message.logs) this.recorded.set(log.id, log);
        this.update({ live: false });
        return this.refold();
      case 'source':
        // A page cannot open the viewer by itself.
        if (this.wantedSource?.url !== message.url) return;
        this.update({ openSource: { source: this.wantedSource, text: message.text } });
        this.wantedSource = undefined;
        return;
      case 'obstacle':
        return this.update({ obstacle: message.text });
      case 'theme':
        return this.update({ theme: message.theme });
    }
  }

  private append(document: string, batch: unknown): void {
    const { log, gap } = appendBatch(this.recorded.get(document) ?? emptyLog(document), batch);
    if (gap) {
      if (!this.replayTimers.has(document)) this.requestReplay(document);
      return;
    }
    this.cancelReplay(document);
    this.recorded.set(document, log);
    this.state = { ...this.state, receivedAt: performance.now() };
    this.refold();
  }

  private requestReplay(document: string): void {
    this.replayTimers.set(
      document,
      setTimeout(() => this.requestReplay(document), REPLAY_RETRY),
    );
    this.host.send({ type: 'replay', document, after: this.recorded.get(document)?.last ?? 0 });
  }

  private cancelReplay(document: string): void {
    clearTimeout(this.replayTimers.get(document));
    this.replayTimers.delete(document);
  }

  private refold(): void {
    if (this.stale) return;
    this.stale = true;
    setTimeout(() => this.update({}));
  }

  private update(change: Partial<PanelState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }
}
