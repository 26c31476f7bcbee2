import { setTimeout as sleep } from 'node:timers/promises';

/** Resolves to the first truthy result. */
export async function until(what, attempt, timeout = 60_000) {
  let failure;
  for (const end = Date.now() + timeout; Date.now() < end; await sleep(100)) {
    try {
      const result = await attempt();
      if (result) return result;
    } catch (error) {
      failure = error;
    }
  }
  throw new Error(`Gave up waiting for ${what}.`, { cause: failure });
}
