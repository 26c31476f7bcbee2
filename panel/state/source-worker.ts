// Parses and edits the page's files, away from the panel's main thread.
import { snippetsFor } from '../../repair/snippets.ts';
import { runJobHere } from '../../source/hosts/jobs.ts';
import { readFacts } from '../../source/read-facts.ts';

export type Job =
  | { name: 'parse'; args: Parameters<typeof readFacts> }
  | { name: 'map'; args: unknown[] }
  | { name: 'edit'; args: Parameters<typeof snippetsFor> };

function run(job: Job): unknown {
  if (job.name === 'map') return Reflect.apply(runJobHere, undefined, job.args);
  return job.name === 'parse' ? readFacts(...job.args) : snippetsFor(...job.args);
}

onmessage = async ({ data: { id, job } }: MessageEvent<{ id: number; job: Job }>) => {
  try {
    postMessage({ id, result: await run(job) });
  } catch {
    // The findings do without it.
    postMessage({ id });
  }
};
