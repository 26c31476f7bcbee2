// Parses and edits the page's files, away from the panel's main thread.
import { snippetsFor } from '../repair/snippets.ts';
import { readFacts } from '../source/read-facts.ts';

export type Job =
  | { name: 'parse'; args: Parameters<typeof readFacts> }
  | { name: 'edit'; args: Parameters<typeof snippetsFor> };

onmessage = async ({ data: { id, job } }: MessageEvent<{ id: number; job: Job }>) => {
  try {
    postMessage({
      id,
      result: job.name === 'parse' ? readFacts(...job.args) : await snippetsFor(...job.args),
    });
  } catch {
    // The findings do without it.
    postMessage({ id });
  }
};
