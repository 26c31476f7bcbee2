// What every relay does, whichever way it reaches its panel.
import { sendCommand, type RecorderCommand } from './dom-link.ts';

const MAX_SOURCE_LENGTH = 20_000_000;

export type ToRelay = RecorderCommand | { type: 'read-source'; url: string };

export type FromRelay =
  | { type: 'batch'; batch: string }
  /** Without `text` if the page may not read the file. */
  | { type: 'source'; url: string; text?: string };

export function obey(command: ToRelay, reply: (message: FromRelay) => void): void {
  if (command.type !== 'read-source') return sendCommand(command);
  void readSource(command.url).then((text) => reply({ type: 'source', url: command.url, text }));
}

/** Read from inside the frame, since a blob: URL means nothing anywhere else. */
async function readSource(url: string): Promise<string | undefined> {
  try {
    const response = await fetch(url, { cache: 'force-cache' });
    return response.ok ? (await response.text()).slice(0, MAX_SOURCE_LENGTH) : undefined;
  } catch {
    return undefined;
  }
}
