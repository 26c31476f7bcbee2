// Has a document's relay fetch a file, so that nothing is read that the page itself could not read.
import type { Page } from 'playwright-core';
import { READ_EVENT } from './page/console-channel.ts';

export async function readInFrame(page: Page, document: string, url: string): Promise<string | undefined> {
  const detail = `{ ...${JSON.stringify({ document, url })}, answer }`;
  const event = `new CustomEvent(${JSON.stringify(READ_EVENT)}, { cancelable: true, detail: ${detail} })`;
  const question = `new Promise((answer) => document.dispatchEvent(${event}) && answer())`;
  const answers = page
    .frames()
    .filter((frame) => frame.url())
    .map(async (frame) => {
      const text: unknown = await frame.evaluate(question);
      if (typeof text !== 'string') throw new Error('It is another frame, or the file cannot be read.');
      return text;
    });
  return Promise.any(answers).catch(() => undefined);
}
