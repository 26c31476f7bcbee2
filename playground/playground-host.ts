// The panel's host in an ordinary tab.
import { newDocumentId } from '../link/dom-link.ts';
import type { ToRelay } from '../link/relay.ts';
import type { HostMessage, PanelCommand, PanelHost } from '../panel/host.ts';
import type { FindFiles } from '../trace/files/site-files.ts';
import type { CodePlace } from '../trace/start-up/replay.ts';
import { HANDSHAKE } from './handshake.ts';

// A frame that is removed may not get to say so.
const CLOSED_FRAME_CHECK = 1000;

export class PlaygroundHost implements PanelHost {
  emit: (message: HostMessage) => void = () => {};
  onReload: () => void = () => {};
  onPointAt: (place: CodePlace | undefined) => void = () => {};
  canTry = true;
  findFiles?: FindFiles;
  readonly mayAddScripts = true;
  private readonly relays = new Map<string, { port: MessagePort; frame: Window }>();

  listen(listener: (message: HostMessage) => void): void {
    this.emit = listener;
    const dark = matchMedia('(prefers-color-scheme: dark)');
    const reportTheme = (): void => listener({ type: 'theme', theme: dark.matches ? 'dark' : 'light' });
    dark.addEventListener('change', reportTheme);
    reportTheme();

    addEventListener('message', ({ data, source, ports: [port] }) => {
      const frame = source as Window | null;
      // A hosted playground may itself be in a frame of a course's page.
      const isOurs = frame?.top === window || frame?.parent === window;
      if (data === HANDSHAKE && port && frame && isOurs) this.addRelay(port, frame);
    });
    setInterval(
      () => this.relays.forEach(({ frame }, document) => frame.closed && this.forget(document)),
      CLOSED_FRAME_CHECK,
    );
  }

  send(command: PanelCommand): void {
    if (command.type === 'reload') return this.onReload();
    if (command.type !== 'open-source' && command.type !== 'read-source') {
      return this.post(command.document, command);
    }
    const { document, url } = command.type === 'open-source' ? command.source : command;
    if (this.relays.has(document)) this.post(document, { type: 'read-source', url });
    else this.emit({ type: 'source', document, url });
  }

  pointAt(place: CodePlace | undefined): void {
    this.onPointAt(place);
  }

  /** Call when the sketch's frame is replaced. */
  forgetAll(): void {
    for (const document of this.relays.keys()) this.forget(document);
  }

  private post(document: string, command: ToRelay): void {
    this.relays.get(document)?.port.postMessage(command);
  }

  private addRelay(port: MessagePort, frame: Window): void {
    const document = newDocumentId();
    this.relays.set(document, { port, frame });
    // The relay shares its world with the sketch, so none of this can be taken on trust.
    port.onmessage = ({ data }: MessageEvent<Record<string, unknown> | null>) => {
      const { type, batch, url, text, picture } = data ?? {};
      if (type === 'batch') this.emit({ type, document, batch });
      else if (type === 'picture') this.emit({ type, document, picture });
      else if (type === 'gone') this.forget(document);
      else if (type === 'source' && typeof url === 'string') {
        this.emit({ type, document, url, text: typeof text === 'string' ? text : undefined });
      }
    };
  }

  private forget(document: string): void {
    this.relays.get(document)?.port.close();
    this.relays.delete(document);
    this.emit({ type: 'gone', document });
  }
}
