// Joins each panel to the relays of its tab, and to no others. It keeps nothing that the ports cannot give it again,
// so the browser may kill the background at any time.
import type { FromRelay, ToRelay } from '../link/relay.ts';
import type { SurveyResult, ToBackground, ToPanel } from './messages.ts';

// After a restart, how long the panels get to reconnect before their pages count as uninspected.
const RECONNECT_WAIT = 3000;
// A dying background can see its ports close. Its timers never fire, so it does not stop the recorders.
const CLOSE_WAIT = 200;

export interface Port {
  postMessage(message: unknown): void;
  onMessage: { addListener(listener: (message: unknown) => void): void };
  onDisconnect: { addListener(listener: () => void): void };
}

export interface PageAccess {
  /** Whether new documents get the recorder. Calls take effect in order. */
  setInjecting(injecting: boolean): Promise<void>;
  /** Stops the recorders in every tab but these. */
  stopRecordersOutside(tabs: number[]): Promise<void>;
  hasHostAccess(): Promise<boolean>;
  survey(tab: number): Promise<SurveyResult[] | undefined>;
  /** Gives the frames that are there already a relay, so that the web editor's next Play is heard. */
  addRelays(tab: number): Promise<void>;
  /** False if the tab is not the web editor. */
  playInEditor(tab: number): Promise<boolean>;
}

export class Router {
  private readonly panels = new Map<Port, number>();
  private readonly relays = new Map<Port, { tab: number; document: string }>();
  private waitingForPanels = true;

  constructor(private readonly pages: PageAccess) {
    setTimeout(() => {
      this.waitingForPanels = false;
      void this.releaseUninspected();
    }, RECONNECT_WAIT);
  }

  addPanel(port: Port, tab: number): void {
    this.panels.set(port, tab);
    port.onMessage.addListener((message) => void this.onPanelMessage(port, tab, message as ToBackground));
    port.onDisconnect.addListener(() => {
      this.panels.delete(port);
      setTimeout(() => void this.releaseUninspected(), CLOSE_WAIT);
    });
    void this.greet(port, tab);
    for (const [relay, place] of this.relays) {
      if (place.tab === tab) post<ToRelay>(relay, { type: 'announce' });
    }
  }

  addRelay(port: Port, tab: number, document: string): void {
    this.relays.set(port, { tab, document });
    port.onMessage.addListener((message) =>
      this.toPanels(tab, { type: 'from-relay', document, message: message as FromRelay }),
    );
    port.onDisconnect.addListener(() => {
      this.relays.delete(port);
      this.toPanels(tab, { type: 'gone', document });
    });
    if (!this.waitingForPanels && !this.inspectedTabs().includes(tab)) post<ToRelay>(port, { type: 'stop' });
  }

  onHostAccessChanged(): void {
    for (const [port, tab] of this.panels) void this.greet(port, tab);
  }

  private inspectedTabs(): number[] {
    return [...this.panels.values()];
  }

  private async greet(port: Port, tab: number): Promise<void> {
    await this.pages.setInjecting(true);
    await this.pages.addRelays(tab);
    post<ToPanel>(port, { type: 'ready', hostAccess: await this.pages.hasHostAccess() });
  }

  private async onPanelMessage(port: Port, tab: number, message: ToBackground): Promise<void> {
    if (message.type === 'survey') {
      return post<ToPanel>(port, { type: 'survey', results: await this.pages.survey(tab) });
    }
    if (message.type === 'play-in-editor') {
      return post<ToPanel>(port, { type: 'played', inEditor: await this.pages.playInEditor(tab) });
    }
    for (const [relay, place] of this.relays) {
      if (place.tab === tab && place.document === message.document) post<ToRelay>(relay, message.command);
    }
  }

  private toPanels(tab: number, message: ToPanel): void {
    for (const [port, inspected] of this.panels) if (inspected === tab) post(port, message);
  }

  private async releaseUninspected(): Promise<void> {
    if (this.waitingForPanels) return;
    if (!this.panels.size) await this.pages.setInjecting(false);
    await this.pages.stopRecordersOutside(this.inspectedTabs());
  }
}

function post<Message>(port: Port, message: Message): void {
  try {
    port.postMessage(message);
  } catch {
    // The port has closed, and its disconnect event is on its way.
  }
}
