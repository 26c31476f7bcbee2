export const bundleJobs = {};
