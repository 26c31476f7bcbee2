import browser, { type Runtime } from 'webextension-polyfill';

const RETRY_DELAY = 100;

export interface PortListener<Incoming> {
  onMessage(message: Incoming): void;
  onConnect(): void;
  /** The extension was updated or switched off, so there is nothing left to connect to. */
  onOrphaned(): void;
}

/** A port to the background that connects again whenever the browser kills the background. */
export class LastingPort<Incoming, Outgoing> {
  private port: Runtime.Port | undefined;
  private wanted = false;

  constructor(
    private readonly name: string,
    private readonly listener: PortListener<Incoming>,
  ) {}

  open(): void {
    this.wanted = true;
    this.connect();
  }

  close(): void {
    this.wanted = false;
    this.port?.disconnect();
    this.port = undefined;
  }

  /** A message sent between two connections is lost; the protocol asks for what it misses. */
  post(message: Outgoing): void {
    try {
      this.port?.postMessage(message);
    } catch {
      // Its disconnect event is on its way.
    }
  }

  private connect(): void {
    if (!this.wanted || this.port) return;
    try {
      this.port = browser.runtime.connect({ name: this.name });
    } catch {
      this.wanted = false;
      return this.listener.onOrphaned();
    }
    this.port.onMessage.addListener((message) => this.listener.onMessage(message as Incoming));
    this.port.onDisconnect.addListener((closed) => {
      // Chrome logs an error unless this is read.
      void browser.runtime.lastError;
      if (closed !== this.port) return;
      this.port = undefined;
      setTimeout(() => this.connect(), RETRY_DELAY);
    });
    this.listener.onConnect();
  }
}
