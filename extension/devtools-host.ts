// The panel's host inside DevTools.
import browser from 'webextension-polyfill';
import type { HostMessage, PanelCommand, PanelHost } from '../panel/host.ts';
import type { Source } from '../trace/model.ts';
import { HOW_TO_ALLOW_FILES, HOW_TO_GRANT_ACCESS, openInDebugger, watchTheme } from './devtools-browser.ts';
import { LastingPort } from './lasting-port.ts';
import { PANEL_PORT, type ToBackground, type ToPanel } from './messages.ts';

// A document that closed while the background was dead never says so. One that is merely slow comes back whole.
const ROLL_CALL_WAIT = 3000;
// Nothing of ours runs in a surveyed frame to say when it goes.
const SURVEY_INTERVAL = 2000;

export class DevToolsHost implements PanelHost {
  private readonly port = new LastingPort<ToPanel, ToBackground>(
    PANEL_PORT + browser.devtools.inspectedWindow.tabId,
    {
      onMessage: (message) => this.onMessage(message),
      onConnect: () => this.callRoll(),
      onOrphaned: () =>
        this.emit({
          type: 'obstacle',
          text: 'The extension was updated or switched off. Close DevTools and open it again.',
        }),
    },
  );
  private readonly documents = new Set<string>();
  private silentDocuments = new Set<string>();
  private emit: (message: HostMessage) => void = () => {};
  private rollCall: ReturnType<typeof setTimeout> | undefined;
  private nextSurvey: ReturnType<typeof setTimeout> | undefined;
  private hostAccess = true;
  private registered = false;
  /** Until the background has answered: it may be killed with the request on its way. */
  private reloadWanted = false;

  listen(listener: (message: HostMessage) => void): void {
    this.emit = listener;
    watchTheme((theme) => listener({ type: 'theme', theme }));
    browser.devtools.network.onNavigated.addListener(() => this.port.post({ type: 'survey' }));
    this.port.open();
  }

  send(command: PanelCommand): void {
    if (command.type === 'replay' || command.type === 'try' || command.type === 'take-picture') {
      this.port.post({ type: 'to-relay', document: command.document, command });
    } else if (command.type === 'open-source') {
      void this.openSource(command.source);
    } else if (command.type === 'read-source') {
      this.readSource(command);
    } else {
      this.reloadWanted = true;
      this.reloadIfReady();
    }
  }

  private onMessage(message: ToPanel): void {
    if (message.type === 'ready') {
      this.hostAccess = message.hostAccess;
      this.registered = true;
      this.port.post({ type: 'survey' });
      this.reloadIfReady();
    } else if (message.type === 'from-relay') {
      // A recorded document may have taken the place of a surveyed one.
      if (!this.documents.has(message.document)) this.port.post({ type: 'survey' });
      this.documents.add(message.document);
      this.silentDocuments.delete(message.document);
      this.emit({ ...message.message, document: message.document });
    } else if (message.type === 'played') {
      if (this.reloadWanted && !message.inEditor) browser.devtools.inspectedWindow.reload({});
      this.reloadWanted = false;
    } else if (message.type === 'gone') {
      this.forget(message.document);
    } else {
      this.emit({ type: 'obstacle', text: this.obstacle(message.results !== undefined) });
      this.emit({ type: 'survey', results: message.results ?? [] });
      clearTimeout(this.nextSurvey);
      if (message.results?.length) {
        this.nextSurvey = setTimeout(() => this.port.post({ type: 'survey' }), SURVEY_INTERVAL);
      }
    }
  }

  private obstacle(reachedPage: boolean): string | undefined {
    if (!this.hostAccess) {
      return `The inspector does not have access to all websites, so it may miss this page or its frames. ${HOW_TO_GRANT_ACCESS} Then reload.`;
    }
    return reachedPage
      ? undefined
      : `The browser does not let the inspector into this page. ${HOW_TO_ALLOW_FILES}`;
  }

  private reloadIfReady(): void {
    if (this.registered && this.reloadWanted) this.port.post({ type: 'play-in-editor' });
  }

  private callRoll(): void {
    this.silentDocuments = new Set(this.documents);
    clearTimeout(this.rollCall);
    this.rollCall = setTimeout(
      () => this.silentDocuments.forEach((document) => this.forget(document)),
      ROLL_CALL_WAIT,
    );
  }

  private forget(document: string): void {
    this.documents.delete(document);
    this.emit({ type: 'gone', document });
  }

  private async openSource(source: Source): Promise<void> {
    if (!(await openInDebugger(source).catch(() => false))) this.readSource(source);
  }

  private readSource({ document, url }: Pick<Source, 'document' | 'url'>): void {
    if (this.documents.has(document)) {
      this.port.post({ type: 'to-relay', document, command: { type: 'read-source', url } });
    } else this.emit({ type: 'source', document, url });
  }
}
