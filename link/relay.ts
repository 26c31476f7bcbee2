// What every relay does, whichever way it reaches its panel.
import { PROJECT_ADDRESS } from '../trace/log/editor-project.ts';
import { canvasPicture } from './canvas-picture.ts';
import { sendCommand, type RecorderCommand } from './dom-link.ts';
import { askPreview } from './editor/ask-preview.ts';
import { triedText } from './trial.ts';

const MAX_SOURCE_LENGTH = 20_000_000;
// Where a relay shares the page's world, the recorder would take its requests for the sketch's.
const nativeFetch = fetch.bind(globalThis);

export type ToRelay = RecorderCommand | { type: 'read-source'; url: string } | { type: 'take-picture' };

export type FromRelay =
  | { type: 'batch'; batch: string }
  /** Without `text` if the page may not read the file. */
  | { type: 'source'; url: string; text?: string }
  | { type: 'picture'; picture?: string };

export function obey(command: ToRelay, reply: (message: FromRelay) => void): void {
  if (command.type === 'take-picture') return reply({ type: 'picture', picture: canvasPicture() });
  if (command.type !== 'read-source') return sendCommand(command);
  void readSource(command.url).then((text) => reply({ type: 'source', url: command.url, text }));
}

/** Read from inside the frame, since a blob: URL means nothing anywhere else. */
export async function readSource(url: string): Promise<string | undefined> {
  if (url === PROJECT_ADDRESS) return askPreview('project');
  const edited = triedText(url);
  if (edited !== undefined) return edited;
  try {
    const response = await nativeFetch(url, { cache: 'force-cache' });
    return response.ok ? (await response.text()).slice(0, MAX_SOURCE_LENGTH) : undefined;
  } catch {
    return undefined;
  }
}
