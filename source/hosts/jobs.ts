// The slow parts of the mappings. They take and give plain data, so the panel can run them in a worker.
import { bundleJobs } from './bundle/jobs.ts';
import { editorJobs } from './editor/jobs.ts';

const mappingJobs = { ...bundleJobs, ...editorJobs };

type Jobs = typeof mappingJobs;
export type JobName = keyof Jobs;

/** Resolves to nothing if the job throws. */
export type RunJob = <Name extends JobName>(
  name: Name,
  ...args: Parameters<Jobs[Name]>
) => Promise<ReturnType<Jobs[Name]> | undefined>;

export const runJobHere = (async (name: JobName, ...args: unknown[]) => {
  try {
    return await (mappingJobs[name] as (...args: unknown[]) => unknown)(...args);
  } catch {
    return undefined;
  }
}) as RunJob;
