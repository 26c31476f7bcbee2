import { readMap } from './read-map.ts';

export const bundleJobs = { readMap };
